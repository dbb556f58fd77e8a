package kinerig.web.http;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.URI;
import java.util.Comparator;
import java.util.Optional;

/** The addresses at which a browser finds a server that is bound to this one. */
public record Addresses(InetAddress bound, int port) {
    /** From the same machine. */
    public URI local() {
        return url(bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound);
    }

    /** From another device; empty if none can reach it. It is looked up each time, since a Pi's lease can change. */
    public Optional<URI> shared() {
        if (!bound.isAnyLocalAddress()) {
            return bound.isLoopbackAddress() ? Optional.empty() : Optional.of(url(bound));
        }
        try {
            // The machine's own ports are numbered before the bridges and tunnels that are made later.
            return NetworkInterface.networkInterfaces()
                    .filter(Addresses::isUp)
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address && !address.isLoopbackAddress())
                    .min(Comparator.comparing(InetAddress::isLinkLocalAddress))
                    .map(this::url);
        } catch (SocketException e) {
            return Optional.empty();
        }
    }

    private static boolean isUp(NetworkInterface network) {
        try {
            return network.isUp();
        } catch (SocketException e) {
            return false;
        }
    }

    private URI url(InetAddress address) {
        String host = address.getHostAddress();
        return URI.create("http://" + (address instanceof Inet4Address ? host : "[" + host + "]") + ":" + port + "/");
    }
}
