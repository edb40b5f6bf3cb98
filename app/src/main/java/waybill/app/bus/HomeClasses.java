package waybill.app.bus;

import waybill.connectors.Home;
import waybill.connectors.internal.ConnectorCatalog;

final class HomeClasses {
    private HomeClasses() {}

    static ClassLoader of(Home home) {
        return ConnectorCatalog.classesOf(home);
    }
}
