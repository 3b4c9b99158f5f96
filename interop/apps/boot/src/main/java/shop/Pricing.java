package shop;

import org.springframework.stereotype.Component;

@Component("pricing")
public class Pricing {
    public String price(String article) {
        if (article.isEmpty()) {
            throw new IllegalArgumentException("An order names an article");
        }
        return article + " costs " + article.length();
    }
}
