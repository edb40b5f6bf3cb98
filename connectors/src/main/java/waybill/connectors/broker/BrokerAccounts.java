package waybill.connectors.broker;

/** Who may use the embedded broker. */
public interface BrokerAccounts {
    boolean isValid(String user, String password);

    /** Whether a user who has logged in may send to, read or manage an address. */
    boolean mayUse(String user, String address);
}
