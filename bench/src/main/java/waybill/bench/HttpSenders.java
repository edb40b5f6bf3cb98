package waybill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Clients that each post an order, wait for its answer, and post the next. They use bare sockets, to leave the cores to the bus. */
final class HttpSenders {
    private static final String LENGTH = "Content-Length: ";

    private final URI server;
    private final String head;
    private final Orders orders;
    private final AtomicInteger next = new AtomicInteger();

    HttpSenders(URI server, String user, String password, Orders orders) {
        this.server = server;
        this.orders = orders;
        this.head = "POST /receive/orders HTTP/1.1\r\nHost: " + server.getAuthority() + "\r\nAuthorization: Basic "
                + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8))
                + "\r\nContent-Type: application/xml\r\n";
    }

    void sendAll(int clients) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            for (Future<Integer> client :
                    threads.invokeAll(Collections.<Callable<Integer>>nCopies(clients, this::send))) {
                client.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private int send() throws IOException {
        int sent = 0;
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(120_000);
            BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            for (int number = next.getAndIncrement(); number < orders.count(); number = next.getAndIncrement()) {
                String order = Orders.text(number);
                String request =
                        head + "Idempotency-Key: " + number + "\r\n" + LENGTH + order.length() + "\r\n\r\n" + order;
                socket.getOutputStream().write(request.getBytes(UTF_8));
                readAnswer(in);
                sent++;
            }
        }
        return sent;
    }

    private static void readAnswer(BufferedReader in) throws IOException {
        String status = in.readLine();
        Checks.require(status != null && status.startsWith("HTTP/1.1 200"), "a request got " + status);
        long length = 0;
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            if (line.startsWith(LENGTH)) {
                length = Long.parseLong(line.substring(LENGTH.length()));
            }
        }
        Checks.require(in.skip(length) == length, "an answer was cut off");
    }
}
