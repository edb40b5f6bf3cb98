package waybill.formats.edi.internal;

/** Gives the control numbers of interchanges and groups that are written without one. */
@FunctionalInterface
public interface ControlNumbers {
    /**
     * @param counter names the level, the sender and the receiver
     * @param width the digits that the number is padded to; 0 for none
     * @return the number, or what stands for it; it is written as it is
     */
    String next(String counter, int width);
}
