/** Each setting, declared once, and where its value comes from. */
@NullMarked
package waybill.app.settings;

import org.jspecify.annotations.NullMarked;
