package kinerig.influx.grafana;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kinerig.support.AtomicFiles;
import kinerig.support.Json;

/**
 * The files from which Grafana sets up kinerig's data source and dashboards. They hold no secret: Grafana takes that
 * from its own environment.
 *
 * @param influx InfluxDB's address as Grafana reaches it
 * @param version InfluxDB's major version: 1, 2 or 3
 * @param user InfluxDB 1's read-only user
 */
public record Provisioning(URI influx, String database, int version, String user) {
    private static final String DATA_SOURCE = """
            # Written by kinerig grafana, for InfluxDB %s.
            apiVersion: 1
            datasources:
              - name: kinerig
                uid: kinerig
                type: influxdb
                access: proxy
                url: %s
                jsonData:
                  dbName: %s
                  httpMode: GET
                  # Grafana's own floor of 10 s would hide the motion.
                  timeInterval: 1ms
            """;

    private static final String BY_PASSWORD = """
                user: %s
                secureJsonData:
                  password: $%s
            """;

    private static final String BY_TOKEN = """
                  httpHeaderName1: Authorization
                secureJsonData:
                  httpHeaderValue1: Token $%s
            """;

    private static final String PROVIDER = """
            # Written by kinerig grafana.
            apiVersion: 1
            providers:
              - name: kinerig
                type: file
                folder: kinerig
                allowUiUpdates: false
                options:
                  path: %s
            """;

    /** The variable in Grafana's environment that must hold the password or token. */
    public String secretVariable() {
        return version == 1 ? "KINERIG_GRAFANA_PASSWORD" : "KINERIG_GRAFANA_TOKEN";
    }

    /**
     * Writes into a provisioning folder, leaving others' files in it alone, and gives the files written.
     *
     * @param seenAs the same folder as Grafana will see it
     */
    public List<Path> write(Path folder, Path seenAs) throws IOException {
        Path boards = Path.of("dashboards", "kinerig");
        Files.createDirectories(folder.resolve("datasources"));
        Files.createDirectories(folder.resolve(boards));
        List<Path> written = new ArrayList<>();
        written.add(save(folder.resolve("datasources/kinerig.yaml"), dataSource()));
        written.add(
                save(folder.resolve("dashboards/kinerig.yaml"), PROVIDER.formatted(quoted(seenAs.resolve(boards)))));
        for (String name : Dashboards.NAMES) {
            written.add(save(folder.resolve(boards).resolve(name + ".json"), Dashboards.json(name)));
        }
        return written;
    }

    private String dataSource() {
        return DATA_SOURCE.formatted(String.valueOf(version), quoted(influx), quoted(database))
                + (version == 1
                        ? BY_PASSWORD.formatted(quoted(user), secretVariable())
                        : BY_TOKEN.formatted(secretVariable()));
    }

    /** A JSON string is a YAML string too. Grafana would take a single dollar to begin a variable. */
    private static String quoted(Object value) {
        return Json.compact(value.toString()).replace("$", "$$");
    }

    private static Path save(Path file, String text) throws IOException {
        AtomicFiles.write(file, text);
        return file;
    }
}
