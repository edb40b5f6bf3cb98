package waybill.standins;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Starts the stand-ins and a bus that uses them, and tells what each of them receives. */
public final class WalkThrough {
    private WalkThrough() {}

    /** @param arguments the {@code waybill} command, the home, and further arguments for {@code run} */
    public static void main(String[] arguments) throws Exception {
        Path home = Path.of(arguments[1]);
        int exit;
        try (WebServices services = new WebServices(WalkThrough::tell);
                Mailbox mailbox = new Mailbox();
                Vendor vendor = new Vendor(home.resolve("stand-in-vendor"))) {
            List<String> command = new ArrayList<>(List.of(arguments[0], "run", "--home", arguments[1]));
            command.addAll(List.of(arguments).subList(2, arguments.length));
            ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
            for (Map<String, String> settings : List.of(services.settings(), mailbox.settings(), vendor.settings())) {
                settings.forEach((key, value) -> builder.environment()
                        .put("WAYBILL_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
            }
            dropSamples(home);
            Process bus = builder.start();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                bus.destroy();
                bus.onExit().join();
            }));
            int mailsTold = 0;
            while (!bus.waitFor(1, TimeUnit.SECONDS)) {
                for (List<String> mails = mailbox.mails(); mailsTold < mails.size(); mailsTold++) {
                    tell("the manager got a mail; open its link and log in as admin:\n" + mails.get(mailsTold));
                }
                vendor.acknowledge(LocalDate.now(ZoneId.systemDefault()).plusWeeks(2))
                        .forEach(file -> tell("the vendor got this file, and acknowledges it:\n" + file));
            }
            exit = bus.exitValue();
        }
        System.exit(exit);
    }

    /** Only once, so that a second walk goes on where the first stopped. */
    private static void dropSamples(Path home) throws IOException {
        if (Files.exists(home.resolve("stand-in-vendor/samples-dropped"))) {
            return;
        }
        try (DirectoryStream<Path> samples = Files.newDirectoryStream(home.resolve("samples/procurement"))) {
            for (Path sample : samples) {
                Files.copy(sample, home.resolve("inbox/procurement").resolve(sample.getFileName()));
            }
        }
        Files.createFile(home.resolve("stand-in-vendor/samples-dropped"));
    }

    private static void tell(String news) {
        System.out.println("\n[stand-in] " + news.strip().replace("\r", "").replace("\n", "\n    "));
    }
}
