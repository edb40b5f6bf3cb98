package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Directory;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

class LdapTest {
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void groupsGiveRolesAndLocalUsersOutliveTheDirectory() throws Exception {
        try (Directory directory = new Directory()) {
            directory
                    .add("kim", "pw", "viewer", "approver")
                    .add("lee", "pw", "operator")
                    .add("guest", "pw");
            directory.add("admin", "pw", "admin").add("a(b)*", "pw", "viewer").add("root", "pw", "admin", "viewer");
            waybill.settings.putAll(directory.settings());
            try (Bus bus = waybill.start()) {
                assertThat(logIn(bus, " KIM", "pw").text()).contains("\"kim\"", "\"approver\"");
                assertThat(logIn(bus, "root", "pw").text()).contains("\"admin\"");
                assertThat(logIn(bus, "a(b)*", "pw").text()).contains("\"viewer\"");
                assertThat(Api.of(bus)
                                .as("lee", "pw")
                                .send("POST", "routes/orders/stop", "")
                                .status())
                        .isEqualTo(200);
                assertThat(Api.of(bus)
                                .as("kim", "pw")
                                .send("POST", "routes/orders/start", "")
                                .status())
                        .isEqualTo(403);
                for (String name : List.of("guest", "nobody", "ki*", "kim)(uid=*", "admin", "Admin", "")) {
                    assertThat(status(bus, name, "pw")).as(name).isEqualTo(401);
                }
                assertThat(status(bus, "kim", "")).isEqualTo(401);
                assertThat(status(bus, "kim", "wrong")).isEqualTo(401);
                Api.Answer session = logIn(bus, "kim", "pw");

                directory.stop();

                assertThat(status(bus, "kim", "pw")).isEqualTo(503);
                assertThat(status(bus, "admin", Waybill.PASSWORD)).isEqualTo(200);
                assertThat(statusIn(bus, session)).isEqualTo(200);
            }
        }
    }

    @Test
    void aDnPatternWorksOverVerifiedTlsAndItsSessionEnds() throws Exception {
        try (Directory directory = new Directory(ServerCertificate.get().tls()).add("lee, kim", "pw", "viewer")) {
            waybill.settings.putAll(directory.settings());
            waybill.settings.keySet().removeAll(Set.of("ldap.search-base", "ldap.user", "ldap.password"));
            waybill.settings.putAll(Map.of("ldap.user-dn", "uid={0}," + Directory.PEOPLE, "ldap.session", "0s"));
            try (Bus bus = waybill.start()) {
                assertThat(status(bus, "lee, kim", "pw"))
                        .as("an unknown certificate")
                        .isEqualTo(503);
            }
            waybill.write("ca.pem", ServerCertificate.get().pem());
            waybill.settings.put("ldap.truststore", "ca.pem");
            try (Bus bus = waybill.start()) {
                assertThat(status(bus, "lee, kim", "pw")).isEqualTo(200);
                assertThat(status(bus, "lee, kim", "wrong")).isEqualTo(401);
                assertThat(statusIn(bus, logIn(bus, "lee, kim", "pw"))).isEqualTo(401);
            }
            waybill.settings.compute("ldap.url", (key, url) -> url.replace("127.0.0.1", "localhost"));
            try (Bus bus = waybill.start()) {
                assertThat(status(bus, "lee, kim", "pw"))
                        .as("another name than the certificate's")
                        .isEqualTo(503);
            }
        }
    }

    @Test
    @Timeout(30)
    void aSilentDirectoryTimesOutAndHalfASetupIsRefused() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            waybill.settings.putAll(Map.of(
                    "ldap.url",
                    "ldap://127.0.0.1:" + silent.getLocalPort(),
                    "ldap.search-base",
                    "dc=example",
                    "ldap.timeout",
                    "1s"));
            assertThatThrownBy(waybill::start).hasMessageContaining("ldap.group.viewer");
            waybill.settings.put("ldap.group.viewer", "cn=staff,dc=example");
            try (Bus bus = waybill.start()) {
                assertThat(status(bus, "kim", "pw")).isEqualTo(503);
            }
        }
    }

    private static int status(Bus bus, String name, String password) throws Exception {
        return Api.of(bus).as(name, password).send("GET", "routes", "").status();
    }

    private static int statusIn(Bus bus, Api.Answer login) throws Exception {
        String cookie = login.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
        return Api.of(bus).send("GET", "routes", "", "Cookie", cookie).status();
    }

    private static Api.Answer logIn(Bus bus, String name, String password) throws Exception {
        return Api.of(bus).send("POST", "session", "{\"user\":\"" + name + "\",\"password\":\"" + password + "\"}");
    }
}
