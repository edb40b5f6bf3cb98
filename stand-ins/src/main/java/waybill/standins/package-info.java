/** Small local servers: the partners of the procurement example, and a PostgreSQL for tests and benchmarks. */
@NullMarked
package waybill.standins;

import org.jspecify.annotations.NullMarked;
