package waybill.delivery.internal.packed;

/** @param size of all the entries together, in bytes */
public record UnpackLimits(long size, int entries) {
    public static final UnpackLimits DEFAULT = new UnpackLimits(2L << 30, 10_000);
    static final UnpackLimits NONE = new UnpackLimits(Long.MAX_VALUE, Integer.MAX_VALUE);

    void requireSize(long unpacked) throws PackedFile.RefusedException {
        if (unpacked > size) {
            throw new PackedFile.RefusedException("The archive unpacks to more than " + size
                    + " bytes. Have it sent in smaller parts, or raise limit.unpacked-size and retry it.");
        }
    }

    public void requireEntries(long count) throws PackedFile.RefusedException {
        if (count > entries) {
            throw new PackedFile.RefusedException("The archive has more than " + entries
                    + " entries. Have it sent in smaller parts, or raise limit.archive-entries and retry it.");
        }
    }
}
