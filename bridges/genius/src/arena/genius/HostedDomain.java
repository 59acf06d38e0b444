package arena.genius;

import arena.Domain;
import genius.core.Bid;
import genius.core.DomainImpl;
import genius.core.issue.Issue;
import genius.core.issue.IssueDiscrete;
import genius.core.issue.IssueInteger;
import genius.core.issue.Value;
import genius.core.issue.ValueDiscrete;
import genius.core.issue.ValueInteger;
import genius.core.issue.ValueReal;
import genius.core.xml.SimpleElement;
import java.util.HashMap;
import java.util.List;

/** The arena's domain as Genius's, and the conversion of bids between the two. */
final class HostedDomain extends DomainImpl {
    private static final long serialVersionUID = 1;

    private final String folder;
    private final Issue[] issues;

    HostedDomain(Domain domain, List<Integer> issueNumbers) {
        super(xmlOf(domain, issueNumbers));
        folder = "etc/templates/" + domain.name().replaceAll("[^A-Za-z0-9_-]", "_").replaceAll("(?<=^.{60}).+", "");
        issues = getIssues().toArray(Issue[]::new);
    }

    /** Genius names a domain by its file. Agents take such names apart, so these have the usual form. */
    @Override
    public String getName() {
        return fileName("domain");
    }

    String fileName(String base) {
        return folder + "/" + base + ".xml";
    }

    Bid toBid(double[] entries) {
        var values = new HashMap<Integer, Value>();
        for (int i = 0; i < issues.length; i++) {
            Value value;
            if (issues[i] instanceof IssueDiscrete discrete) value = discrete.getValue((int) entries[i]);
            else if (issues[i] instanceof IssueInteger) value = new ValueInteger((int) entries[i]);
            else value = new ValueReal(entries[i]);
            values.put(issues[i].getNumber(), value);
        }
        return new Bid(this, values);
    }

    /** Whether a number lies within its issue's bounds is left to the arena. */
    double[] toEntries(Bid bid) {
        var values = bid.getValues();
        var entries = new double[issues.length];
        for (int i = 0; i < issues.length; i++) entries[i] = entryOf(issues[i], values.get(issues[i].getNumber()));
        return entries;
    }

    private static double entryOf(Issue issue, Value value) {
        if (issue instanceof IssueDiscrete discrete) {
            int index = value instanceof ValueDiscrete text ? discrete.getValueIndex(text.getValue()) : -1;
            if (index >= 0) return index;
        } else if (value instanceof ValueInteger whole) {
            return whole.getValue();
        } else if (value instanceof ValueReal real && Double.isFinite(real.getValue())) {
            return real.getValue();
        }
        String problem = value == null ? "has no value" : "cannot have the value \"" + value + "\"";
        throw new IllegalArgumentException(
                "a bid " + problem + " for issue " + issue.getNumber() + ", \"" + issue.getName() + "\"");
    }

    static SimpleElement element(String tag, Object... attributes) {
        var element = new SimpleElement(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            element.setAttribute((String) attributes[i], attributes[i + 1].toString());
        }
        return element;
    }

    private static SimpleElement xmlOf(Domain domain, List<Integer> issueNumbers) {
        var objective = element("objective", "index", issueNumbers.contains(0) ? -1 : 0, "name", "root");
        for (int i = 0; i < domain.issues().size(); i++) {
            var issue = domain.issues().get(i);
            var xml = element("issue", "index", issueNumbers.get(i), "name", issue.name(), "type", issue.kind());
            switch (issue.kind()) {
                case "discrete" -> issue.values().forEach(
                        value -> xml.addChildElement(element("item", "value", value.getAsString())));
                case "integer" -> {
                    if (issue.min() < Integer.MIN_VALUE || issue.max() > Integer.MAX_VALUE) {
                        throw new IllegalArgumentException(
                                "Genius cannot hold the issue \"" + issue.name() + "\": its integers have 32 bits");
                    }
                    xml.setAttribute("lowerbound", Integer.toString((int) issue.min()));
                    xml.setAttribute("upperbound", Integer.toString((int) issue.max()));
                }
                default -> xml.addChildElement(element("range", "lowerbound", issue.min(), "upperbound", issue.max()));
            }
            objective.addChildElement(xml);
        }
        var root = element("utility_space");
        root.addChildElement(objective);
        return root;
    }
}
