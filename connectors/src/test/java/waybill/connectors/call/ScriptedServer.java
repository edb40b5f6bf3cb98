package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers each request with given bytes and hangs up, so that it can break HTTP as no real server lets a test do. */
final class ScriptedServer implements AutoCloseable {
    /** At the end of an answer: keeps the connection open until the client gives up. */
    static final String SILENCE = "(silence)";

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

    /** Whole requests, a character for each byte. */
    final List<String> requests = new CopyOnWriteArrayList<>();

    private final Queue<String> answers = new ConcurrentLinkedQueue<>();
    private final ServerSocket socket = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));

    ScriptedServer() throws IOException {}

    void answers(String... script) {
        answers.addAll(List.of(script));
        Thread thread = new Thread(this::serve, "scripted server");
        thread.setDaemon(true);
        thread.start();
    }

    String address() {
        return "127.0.0.1:" + socket.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void serve() {
        for (String answer = answers.poll(); answer != null; answer = answers.poll()) {
            try (Socket client = socket.accept()) {
                requests.add(read(client.getInputStream()));
                client.getOutputStream().write(answer.replace(SILENCE, "").getBytes(ISO_8859_1));
                if (answer.endsWith(SILENCE)) {
                    client.getInputStream().readAllBytes();
                }
            } catch (IOException hungUp) {
                // A client may do that to a broken answer.
            }
        }
    }

    private static String read(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            head.append((char) next);
        }
        Matcher length = LENGTH.matcher(head);
        return head + new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), ISO_8859_1);
    }
}
