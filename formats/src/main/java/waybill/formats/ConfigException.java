package waybill.formats;

/** A fault in a setting or in a file under {@code config/}. The message names the place, the cause and the fix. */
public class ConfigException extends RuntimeException {
    public ConfigException(String message) {
        super(message);
    }

    public ConfigException(String message, Throwable cause) {
        super(message, cause);
    }
}
