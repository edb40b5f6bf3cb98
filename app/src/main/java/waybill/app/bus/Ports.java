package waybill.app.bus;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.formats.ConfigException;

/** Finds a port or host that cannot be used before anything has started. */
final class Ports {
    private Ports() {}

    static void requireFree(Settings settings, Setting<String> hostSetting, Setting<Integer> portSetting) {
        String host = settings.get(hostSetting);
        int port = settings.get(portSetting);
        try (ServerSocket probe = new ServerSocket()) {
            InetAddress address = InetAddress.getByName(host);
            if (!address.isAnyLocalAddress()
                    && !address.isLoopbackAddress()
                    && NetworkInterface.getByInetAddress(address) == null) {
                throw new UnknownHostException(host);
            }
            probe.bind(new InetSocketAddress(address, port));
        } catch (UnknownHostException e) {
            throw new ConfigException(
                    hostSetting.key() + " is " + host + ", which is not an address of this machine.", e);
        } catch (IOException e) {
            String state = String.valueOf(e.getMessage()).contains("in use")
                    ? "is already in use"
                    : "cannot be opened (" + e.getMessage() + ")";
            throw new Failure(
                    "Port " + port + " on " + host + " " + state + ": stop what uses it, or choose another with --set "
                            + portSetting.key() + "=PORT.",
                    e);
        }
    }

    /** An address that a client on this machine can connect to. */
    static String url(String scheme, String host, int port) {
        String reachable = host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
        return scheme + "://" + (reachable.contains(":") ? "[" + reachable + "]" : reachable) + ":" + port;
    }
}
