package waybill.connectors.broker;

/** Who may use the embedded broker. */
public interface BrokerAccounts {
    boolean isValid(String user, String password);

    /** Whether a user who has logged in may use an address: to send and read, or else to manage it. */
    boolean mayUse(String user, String address, boolean manage);
}
