package waybill.formats.table.internal;

import java.lang.annotation.Documented;

/** Marks a member that is public only so that the {@code internal} packages can reach it. It may change or go. */
@Documented
public @interface Internal {}
