/** The subcommands. */
@NullMarked
package waybill.app.commands;

import org.jspecify.annotations.NullMarked;
