package waybill.connectors.internal;

import java.util.HashMap;
import java.util.Map;
import waybill.formats.ConfigException;
import waybill.formats.ConfigNode;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;

/** The XPaths in a mapping file. */
public final class ConfigXPaths {
    private ConfigXPaths() {}

    /** A fault names the file and the line. */
    public static XPathQuery compile(ConfigNode xpath, Xml xml, Map<String, String> namespaces) {
        try {
            return xml.compile(xpath.text(), namespaces);
        } catch (ConfigException e) {
            throw xpath.problem(String.valueOf(e.getMessage()));
        }
    }

    /** The prefixes under the key {@code namespaces}. */
    public static Map<String, String> namespacesOf(ConfigNode mapping) {
        Map<String, String> namespaces = new HashMap<>();
        mapping.find("namespaces")
                .ifPresent(map -> map.entries().forEach((prefix, uri) -> namespaces.put(prefix, uri.text())));
        return namespaces;
    }
}
