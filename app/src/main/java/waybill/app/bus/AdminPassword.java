package waybill.app.bus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Home;
import waybill.console.access.Accounts;
import waybill.console.access.Passwords;
import waybill.delivery.internal.files.DurableFiles;

/** The password of the user {@code admin}: the setting, or else one that is generated once. */
public final class AdminPassword {
    public static final String USER = Accounts.ADMIN;

    private AdminPassword() {}

    public static Path file(Home home) {
        return home.data().resolve("admin.password");
    }

    public static String of(Home home, Settings settings) throws IOException {
        Optional<String> given = settings.find(Setting.ADMIN_PASSWORD);
        if (given.isPresent()) {
            return given.get();
        }
        Path file = file(home);
        if (!Files.exists(file) || Files.size(file) == 0) {
            // A temporary file is readable by its owner alone from the start.
            Path partial = Files.createTempFile(home.data(), "admin", ".part");
            Files.writeString(partial, Passwords.newSecret() + "\n");
            DurableFiles.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return Files.readString(file).strip();
    }
}
