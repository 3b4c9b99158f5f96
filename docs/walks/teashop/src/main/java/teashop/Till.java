package teashop;

public class Till {
    private static final int CENTS_EACH = 250;
    private static final int PERCENT_OFF = 10;

    /** Takes a text such as "12 tea". */
    public Order read(String text) {
        String[] words = text.split(" ");
        return new Order(Integer.parseInt(words[0]), words[1], 0);
    }

    public Order price(Order order) {
        return order.costing(order.quantity() * CENTS_EACH);
    }

    public Order discount(Order order) {
        return order.costing(order.cents() * ((100 - PERCENT_OFF) / 100));
    }
}
