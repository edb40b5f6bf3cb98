package waybill.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.SameSite;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.console.access.LoginBrake;
import waybill.console.access.Logins;
import waybill.console.access.Passwords;
import waybill.console.access.Role;
import waybill.console.access.Sessions;
import waybill.console.access.User;
import waybill.delivery.internal.Internal;

/** Finds out who is calling: by a token, by HTTP Basic, or by a browser's session. */
public final class Gate {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final String CSRF_HEADER = "X-CSRF-Token";

    private final Logins logins;
    private final Sessions sessions;
    private final LoginBrake brake;

    public Gate(Logins logins, Clock clock) {
        this.logins = logins;
        this.sessions = new Sessions(clock);
        this.brake = new LoginBrake(clock);
    }

    /** Empty if the request has no login, or a session that has ended. */
    public Optional<User> identify(Context http) {
        String authorization = http.header("Authorization");
        if (authorization == null) {
            return session(http).flatMap(session -> {
                if (isChange(http)
                        && !Passwords.same(session.csrf(), requireNonNullElse(http.header(CSRF_HEADER), ""))) {
                    throw new Problem(403, "The header " + CSRF_HEADER + " is missing or wrong. Reload the page.");
                }
                return logins.again(session.user());
            });
        }
        return Optional.of(requireConsoleUser(byAuthorization(http, authorization)));
    }

    /** A user or a partner, by a token or by HTTP Basic. */
    @Internal
    public User byAuthorization(Context http, String authorization) {
        String[] words = authorization.strip().split(" +", 2);
        String credentials = words.length == 2 ? words[1] : "";
        if (words[0].equalsIgnoreCase("Bearer")) {
            return braked(http, "(a token)", () -> logins.byToken(credentials));
        }
        String[] nameAndPassword =
                decode(words[0].equalsIgnoreCase("Basic") ? credentials : "").split(":", 2);
        return byPassword(http, nameAndPassword[0], nameAndPassword.length == 2 ? nameAndPassword[1] : "");
    }

    public Sessions.Session logIn(Context http, String name, String password) {
        Sessions.Session session = sessions.begin(requireConsoleUser(byPassword(http, name, password)));
        boolean secure = http.scheme().equals("https") || "https".equals(http.header("X-Forwarded-Proto"));
        Cookie cookie = new Cookie(cookieName(http), session.id(), "/", -1, secure);
        cookie.setHttpOnly(true);
        cookie.setSameSite(SameSite.STRICT);
        http.cookie(cookie);
        return session;
    }

    public void logOut(Context http) {
        session(http).ifPresent(session -> sessions.end(session.id()));
        http.removeCookie(cookieName(http), "/");
    }

    public Optional<Sessions.Session> session(Context http) {
        return Optional.ofNullable(http.cookie(cookieName(http))).flatMap(sessions::use);
    }

    /** A browser sends cookies and remembered Basic logins from any site, and says in these headers which site it is. */
    @Internal
    public static void refuseOtherSites(Context http) {
        String site = http.header("Sec-Fetch-Site");
        String origin = http.header("Origin");
        boolean foreign = site != null
                ? !site.equals("same-origin") && !site.equals("none")
                : origin != null && !origin.replaceFirst("^https?://", "").equals(http.host());
        if (isChange(http) && foreign) {
            throw new Problem(403, "Another site cannot make changes here.");
        }
    }

    private static User requireConsoleUser(User user) {
        if (user.role() == Role.PARTNER) {
            throw new Problem(403, "A partner's account may post to its paths under /receive/, and do nothing else.");
        }
        return user;
    }

    /** A user or a partner. */
    @Internal
    public User byPassword(Context http, String name, String password) {
        return braked(http, name.substring(0, Math.min(name.length(), 100)), () -> logins.byPassword(name, password));
    }

    private User braked(Context http, String name, Supplier<Optional<User>> login) {
        Duration delay = brake.delay(http.ip(), name);
        if (!delay.isZero()) {
            http.header("Retry-After", Long.toString(delay.toSeconds() + 1));
            throw new Problem(
                    429, "Too many logins have failed. Try again in " + (delay.toSeconds() + 1) + " seconds.");
        }
        Optional<User> user = login.get();
        if (user.isEmpty()) {
            brake.failed(http.ip(), name);
            // The name is left out: people type their passwords into that field.
            LOG.info("A login from {} failed.", http.ip());
            throw new Problem(401, "The user name, the password or the token is wrong.");
        }
        brake.succeeded(http.ip(), name);
        return user.get();
    }

    private static boolean isChange(Context http) {
        return !List.of("GET", "HEAD", "OPTIONS").contains(http.req().getMethod());
    }

    /** Cookies do not tell ports apart, and one machine may run two buses. */
    private static String cookieName(Context http) {
        return "waybill-" + http.req().getLocalPort();
    }

    private static String decode(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
