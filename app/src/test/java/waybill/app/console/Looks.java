package waybill.app.console;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Checks a page in light, dark and narrow. {@code -Dscreenshots=FOLDER} also takes its pictures. */
final class Looks {
    private record Look(String name, ColorScheme colours, int width) {}

    private static final List<Look> LOOKS = List.of(
            new Look("light", ColorScheme.LIGHT, 1280),
            new Look("dark", ColorScheme.DARK, 1280),
            new Look("narrow", ColorScheme.LIGHT, 400));

    private Looks() {}

    /** @param address names the page in findings and in the files of its pictures */
    static List<String> findings(Browser.Tab tab, String address) {
        List<String> findings = new ArrayList<>();
        for (Look look : LOOKS) {
            tab.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(look.colours()));
            tab.page.setViewportSize(look.width(), 800);
            tab.accessibilityFindings().forEach(finding -> findings.add(look.name() + " " + finding));
            if (tab.page
                    .evaluate("document.documentElement.scrollWidth > innerWidth")
                    .equals(true)) {
                findings.add(look.name() + " " + address + " is wider than its window");
            }
            if (System.getProperty("screenshots") != null) {
                Path file = Path.of(
                        System.getProperty("screenshots"), look.name() + address.replaceAll("\\W+", "-") + ".png");
                tab.page.screenshot(new Page.ScreenshotOptions().setPath(file).setFullPage(true));
            }
        }
        return findings;
    }
}
