package waybill.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import waybill.app.fixtures.PlainUser;

/** A Java runtime with no compiler and no tools. It has the image's modules, all of which any JRE has. */
final class BareJava {
    private BareJava() {}

    static Path link(String jdk, Path folder) throws IOException, InterruptedException {
        String modules = String.join(",", Files.readAllLines(Path.of("../docker/jre-modules")));
        PlainUser.tool(
                Path.of(jdk, "bin/jlink"), "-J-XX:TieredStopAtLevel=1", "--add-modules", modules, "--output", folder);
        assertThat(folder.resolve("bin")).isDirectoryNotContaining("glob:**/{javac,jar,jcmd}");
        return folder;
    }
}
