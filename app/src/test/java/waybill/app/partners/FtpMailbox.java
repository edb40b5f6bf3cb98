package waybill.app.partners;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;

/** An old FTP mailbox: it removes a file when it is read, has Latin-1 names, and knows neither MLSD nor MDTM. */
final class FtpMailbox implements PartnerServer {
    /** What happens in the course of one download. */
    @FunctionalInterface
    interface Mishap {
        /** Returns what is sent. If that is less than the file, the connection is then dropped. */
        String strike(String name, String text);
    }

    final Map<String, String> files = new ConcurrentSkipListMap<>();
    final Queue<String> extraListingLines = new ConcurrentLinkedQueue<>();
    /** For the next downloads, one each. The file has been removed by then. */
    final Queue<Mishap> mishaps = new ConcurrentLinkedQueue<>();

    private final ServerSocket control = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
    private final ServerSocket data = new ServerSocket(0, 5, control.getInetAddress());

    FtpMailbox() throws IOException {
        new Thread(this::serve, "ftp-mailbox").start();
    }

    @Override
    public Map<String, String> settings(String partner) {
        String prefix = "partner." + partner;
        return Map.of(
                prefix + ".url", "ftp://127.0.0.1:" + control.getLocalPort(),
                prefix + ".user", USER,
                prefix + ".password", PASSWORD);
    }

    @Override
    public void close() throws IOException {
        control.close();
        data.close();
    }

    private void serve() {
        while (!control.isClosed()) {
            try (Socket client = control.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
                PrintStream out = new PrintStream(client.getOutputStream(), true, ISO_8859_1);
                out.print("220 Mailbox\r\n");
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    List<String> words = List.of((line + " ").split(" /?", 2));
                    out.print(answer(words.get(0), words.get(1).strip(), out) + "\r\n");
                }
            } catch (IOException dropped) {
                // The next client is served, unless the mailbox has been closed.
            }
        }
    }

    private String answer(String command, String name, PrintStream out) throws IOException {
        return switch (command) {
            case "USER" -> "230 In";
            case "TYPE", "CWD" -> "200 Done";
            case "SYST" -> "215 UNIX";
            case "PASV" -> "227 (127,0,0,1,%d,%d)".formatted(data.getLocalPort() / 256, data.getLocalPort() % 256);
            case "SIZE" -> files.containsKey(name) ? "213 " + files.get(name).length() : "550 No such file";
            case "DELE" -> files.remove(name) == null ? "550 No such file" : "250 Deleted";
            case "LIST" -> send(listing(), out);
            case "RETR" -> download(name, out);
            default -> "502 Unknown";
        };
    }

    private String listing() {
        return extraListingLines.stream().map(line -> line + "\r\n").collect(Collectors.joining())
                + files.keySet().stream()
                        .map(name -> "-rw-r--r-- 1 u g 1 Jan 1 2026 " + name + "\r\n")
                        .collect(Collectors.joining());
    }

    private String download(String name, PrintStream out) throws IOException {
        String text = files.remove(name);
        Mishap mishap = mishaps.poll();
        String sent = mishap == null ? text : mishap.strike(name, text);
        String reply = send(sent, out);
        if (sent.length() < text.length()) {
            throw new IOException("Cut");
        }
        return reply;
    }

    private String send(String text, PrintStream out) throws IOException {
        out.print("150 Sending\r\n");
        try (Socket receiver = data.accept()) {
            receiver.getOutputStream().write(text.getBytes(ISO_8859_1));
        }
        return "226 Sent";
    }
}
