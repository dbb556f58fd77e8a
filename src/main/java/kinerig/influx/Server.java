package kinerig.influx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import kinerig.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The two requests that InfluxDB 1, 2 and 3 all understand alike, one at a time. Times go in nanoseconds with no
 * {@code precision}, since the versions spell the other units differently. The client libraries are no use here: they
 * hide the status, on which it depends whether to wait, split or give up.
 */
final class Server {
    private static final int LONGEST_REPLY_BYTES = 64 << 10;

    private final InfluxSettings settings;
    private final Duration patience;
    private @Nullable HttpClient client;
    private volatile @Nullable CompletableFuture<?> underWay;
    private volatile boolean hungUp;

    Server(InfluxSettings settings, Duration patience) {
        this.settings = settings;
        this.patience = patience;
    }

    /** Starts a write, and gives the means to wait for its reply. */
    Supplier<Reply> write(BodyPublisher lines) {
        return post("/write?db=" + encode(settings.database()), "text/plain; charset=utf-8", lines);
    }

    Reply query(String influxQl) {
        return post("/query", "application/x-www-form-urlencoded", BodyPublishers.ofString("q=" + encode(influxQl)))
                .get();
    }

    Reply createDatabase() {
        return query("CREATE DATABASE \"" + settings.database().replaceAll("[\"\\\\]", "\\\\$0") + "\"");
    }

    /** Makes the request under way, and all later ones, fail at once. Any thread may call it. */
    void hangUp() {
        hungUp = true;
        CompletableFuture<?> request = underWay;
        if (request != null) {
            request.cancel(true);
        }
    }

    private Supplier<Reply> post(String path, String type, BodyPublisher body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.address() + path))
                .header("Content-Type", type)
                .POST(body);
        settings.authorization().ifPresent(value -> request.header("Authorization", value));
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> response = client().sendAsync(
                        request.build(),
                        BodyHandlers.ofByteArrayConsumer(part -> part.filter(bytes -> said.size() < LONGEST_REPLY_BYTES)
                                .ifPresent(said::writeBytes)));
        underWay = response;
        if (hungUp) {
            response.cancel(true);
        }
        return () -> await(response, said);
    }

    private Reply await(CompletableFuture<HttpResponse<Void>> pending, ByteArrayOutputStream said) {
        try {
            HttpResponse<Void> response = pending.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            String retryAfter = response.headers().firstValue("Retry-After").orElse("");
            return Reply.of(response.statusCode(), said.toString(UTF_8), retryAfter);
        } catch (ExecutionException e) {
            return Reply.silence(cause(e));
        } catch (TimeoutException | CancellationException e) {
            return Reply.silence("no reply in " + Numbers.brief(patience.toMillis() / 1e3) + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Reply.silence("interrupted");
        } finally {
            pending.cancel(true);
        }
    }

    /** Made at first use, since loading it takes longer than the daemon's start can spare. */
    private HttpClient client() {
        if (client == null) {
            client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        }
        return client;
    }

    private static String cause(ExecutionException failure) {
        Throwable error = Objects.requireNonNullElse(failure.getCause(), failure);
        for (Throwable inner = error; inner != null; inner = inner.getCause()) {
            if (inner instanceof UnresolvedAddressException) {
                return "its name is not known";
            }
        }
        String usual = error instanceof ConnectException
                ? "no connection"
                : error.getClass().getSimpleName();
        return Objects.requireNonNullElse(error.getMessage(), usual);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
