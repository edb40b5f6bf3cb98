package waybill.bench.peers;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** An order's row for purchase_order, and its rows for purchase_order_line. */
record OrderRows(List<Object> head, List<List<Object>> lines) {
    static OrderRows of(Document document, long id) {
        Element order = document.getDocumentElement();
        List<List<Object>> lines = new ArrayList<>();
        BigDecimal total = BigDecimal.ZERO;
        NodeList items = order.getElementsByTagName("Item");
        for (int i = 0; i < items.getLength(); i++) {
            Element item = (Element) items.item(i);
            BigDecimal quantity = new BigDecimal(text(item, "Quantity"));
            BigDecimal price = new BigDecimal(text(item, "USPrice"));
            total = total.add(quantity.multiply(price));
            lines.add(List.of(
                    id,
                    i + 1,
                    id,
                    item.getAttribute("PartNumber"),
                    text(item, "ProductName"),
                    quantity.doubleValue(),
                    price.doubleValue()));
        }
        return new OrderRows(
                List.of(
                        id,
                        id,
                        order.getAttribute("PurchaseOrderNumber"),
                        order.getAttribute("OrderDate"),
                        order.getAttribute("Currency"),
                        total.doubleValue()),
                lines);
    }

    private static String text(Element parent, String name) {
        return parent.getElementsByTagName(name).item(0).getTextContent();
    }
}
