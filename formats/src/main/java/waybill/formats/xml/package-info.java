/** XML from bytes, safely, into trees that XPath and XSLT run on. */
@NullMarked
package waybill.formats.xml;

import org.jspecify.annotations.NullMarked;
