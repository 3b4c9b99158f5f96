package signalbox.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Masks secrets before they leave the JVM. Signalbox says what one is, so that there is one definition. */
final class Secrets {
    static final String MASK = "***";
    private static final int MAX_NAMES = 10_000;

    private final Pattern flagged;
    private final Pattern ending;
    private final Pattern word;
    private final Pattern harmless;
    /** A text without this has no secret in it, which spares most texts the patterns below. */
    private final Pattern hint;
    /** The last group that takes part is the secret. */
    private final List<Pattern> shapes = new ArrayList<>();
    /** The same, where the first group is a secret's name. */
    private final List<Pattern> named = new ArrayList<>();
    private final Map<String, Boolean> names = new ConcurrentHashMap<>();

    Secrets(Request patterns) {
        flagged = Pattern.compile(patterns.text("flagged"));
        ending = Pattern.compile(patterns.text("ending"));
        word = Pattern.compile(patterns.text("word"));
        harmless = Pattern.compile(patterns.text("harmless"), Pattern.CASE_INSENSITIVE);
        hint = Pattern.compile(patterns.text("hint"));
        patterns.texts("shapes").forEach(shape -> shapes.add(Pattern.compile(shape)));
        patterns.texts("named").forEach(form -> named.add(Pattern.compile(form)));
    }

    boolean isSecretName(String name) {
        if (names.size() > MAX_NAMES) {
            names.clear();
        }
        return names.computeIfAbsent(name, this::judge);
    }

    private boolean judge(String name) {
        if (harmless.matcher(name).find()) {
            return false;
        }
        String last = name.substring(name.lastIndexOf('.') + 1);
        return word.matcher(name).find() || ending.matcher(letters(name)).find() || flagged.matcher(letters(last)).matches();
    }

    private static String letters(String name) {
        return name.replaceAll("[_.-]", "").toLowerCase(Locale.ROOT);
    }

    String masked(String text) {
        if (!hint.matcher(text).find()) {
            return text;
        }
        String result = text;
        for (Pattern shape : shapes) {
            result = maskedBy(shape, result, false);
        }
        for (Pattern form : named) {
            result = maskedBy(form, result, true);
        }
        return result;
    }

    private String maskedBy(Pattern pattern, String text, boolean isNamed) {
        StringBuilder result = new StringBuilder();
        Matcher matcher = pattern.matcher(text);
        int copied = 0;
        while (matcher.find()) {
            int group = matcher.groupCount();
            while (matcher.start(group) < 0) {
                group--;
            }
            if (!isNamed || isSecretName(matcher.group(1))) {
                // A number in JSON gets quotes, so that the text stays JSON.
                boolean isBare = text.charAt(matcher.start()) == '"' && text.charAt(matcher.start(group) - 1) != '"';
                result.append(text, copied, matcher.start(group)).append(isBare ? '"' + MASK + '"' : MASK);
                copied = matcher.end(group);
            }
        }
        return copied == 0 ? text : result.append(text, copied, text.length()).toString();
    }
}
