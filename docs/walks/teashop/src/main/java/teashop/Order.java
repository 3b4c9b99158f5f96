package teashop;

public record Order(int quantity, String article, int cents) {
    Order costing(int newCents) {
        return new Order(quantity, article, newCents);
    }
}
