package shop;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** It counts how often its code is called by one who only wants to look. */
public final class Order {
    private static final AtomicInteger LOOKS = new AtomicInteger();

    final String article;
    private final String password = "hunter2";
    private final List<Integer> sizes = List.of(38, 40);

    private Order(String article) {
        this.article = article;
    }

    public static Order of(String article) {
        return new Order(article);
    }

    static int looks() {
        return LOOKS.get();
    }

    public String getArticle() {
        LOOKS.incrementAndGet();
        return article;
    }

    @Override
    public String toString() {
        LOOKS.incrementAndGet();
        return article;
    }
}
