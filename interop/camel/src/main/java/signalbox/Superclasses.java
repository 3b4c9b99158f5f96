package signalbox;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.Map;

/** Superclasses CLASS...: prints the superclass of each. */
public final class Superclasses {
    public static void main(String[] names) throws Exception {
        Map<String, String> found = new LinkedHashMap<>();
        for (String name : names) found.put(name, Class.forName(name).getSuperclass().getName());
        System.out.println(new ObjectMapper().writeValueAsString(found));
    }
}
