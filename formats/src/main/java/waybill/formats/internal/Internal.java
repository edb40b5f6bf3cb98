package waybill.formats.internal;

import java.lang.annotation.Documented;

/** Marks what is public only so that the {@code internal} packages can reach it. It may change or go. */
@Documented
public @interface Internal {}
