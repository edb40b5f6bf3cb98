package waybill.routes;

/** What routes are loaded for. */
public enum Purpose {
    /** To handle messages. */
    RUN,
    /** To handle messages, with Camel's JMX beans registered. */
    RUN_WITH_JMX,
    /** To be judged: no endpoint outside the route is called. */
    DRY_RUN
}
