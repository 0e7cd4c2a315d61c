package org.serai.search;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.serai.finding.InvalidInput;
import org.serai.support.text.SavedText;

/**
 * Reads what a person types into a search. Lucene's own parser would take the slashes, colons and
 * brackets of names and identifiers for commands.
 */
final class QueryText {
  private static final int MOST_CHARACTERS = 1000;
  private static final int MOST_TERMS = 40;
  private static final float ID_WEIGHT = 10;
  private static final Pattern PART =
      Pattern.compile(
          "(?U)(-(?=\\S))?(?:(?i:(name|description|accession|format|text|id)):(?=\\S))?(?:\"([^\"]*)\"|([^\\s\"]+))");
  private static final Pattern LAST_UUID =
      Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
  private static final Set<String> OPERATORS = Set.of("AND", "OR", "NOT");

  private final SearchRequest.Viewer viewer;

  QueryText(SearchRequest.Viewer viewer) {
    this.viewer = viewer;
  }

  Query read(String typed) {
    String text =
        SavedText.trim(typed)
            .replaceAll("[\u201c\u201d\u201e\u00ab\u00bb\u300c\u300d\uff02]", "\"");
    if (text.isEmpty()) {
      return new MatchAllDocsQuery();
    } else if (text.length() > MOST_CHARACTERS) {
      throw unreadable("it has more than " + MOST_CHARACTERS + " characters");
    } else if (text.chars().filter(c -> c == '"').count() % 2 == 1) {
      throw unreadable("a quotation mark is not closed. Write a phrase as \"annual report\"");
    }
    List<List<Query>> wanted = new ArrayList<>();
    List<Query> unwanted = new ArrayList<>();
    String operator = "";
    boolean afterWanted = false;
    int terms = 0;
    for (MatchResult part : PART.matcher(text).results().toList()) {
      if (OPERATORS.contains(part.group())) {
        if (!(operator.isEmpty() || (operator.equals("AND") && part.group().equals("NOT")))
            || (part.group().equals("OR") && !afterWanted)
            || (part.group().equals("AND") && terms == 0)) {
          throw misplaced(part.group());
        }
        operator = part.group();
        continue;
      }
      for (Query query : term(part).stream().toList()) {
        boolean negated = part.group(1) != null || operator.equals("NOT");
        if (negated && operator.equals("OR")) {
          throw misplaced(operator);
        } else if (negated) {
          unwanted.add(query);
        } else if (operator.equals("OR")) {
          wanted.get(wanted.size() - 1).add(query);
        } else {
          wanted.add(new ArrayList<>(List.of(query)));
        }
        afterWanted = !negated;
        operator = "";
        terms++;
      }
    }
    if (!operator.isEmpty()) {
      throw misplaced(operator);
    } else if (wanted.isEmpty()) {
      throw unreadable("it has no word to look for");
    } else if (terms > MOST_TERMS) {
      throw unreadable(
          "it has more than " + MOST_TERMS + " words; put quotation marks around a sentence");
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    wanted.forEach(choices -> all.add(any(choices), BooleanClause.Occur.MUST));
    unwanted.forEach(query -> all.add(query, BooleanClause.Occur.MUST_NOT));
    return all.build();
  }

  /** Nothing for mere punctuation. */
  private Optional<Query> term(MatchResult part) {
    boolean quoted = part.group(3) != null;
    String text = quoted ? part.group(3) : part.group(4);
    String only = requireNonNullElse(part.group(2), "").toLowerCase(Locale.ROOT);
    boolean isStart = !quoted && text.endsWith("*");
    List<String> words = WordTokenizer.wordsOf(text);
    if (words.isEmpty()) {
      return Optional.empty();
    } else if (!quoted && text.matches("(?sU).*\\*\\w.*")) {
      throw unreadable("a * can stand only at the end of a word, as in minut*");
    }
    List<Query> places = new ArrayList<>();
    for (Searched field : Searched.by(viewer)) {
      if (only.isEmpty() || only.equals(field.prefix)) {
        places.add(new BoostQuery(in(field.name(), words, isStart), field.weight));
      }
    }
    if (only.isEmpty() || only.equals("id")) {
      String id = FileDocument.idTerm(isStart ? text.replaceFirst("\\*+$", "") : text);
      places.add(isStart ? new PrefixQuery(new Term(FileDocument.ID, id)) : identifier(id));
      // As in an ArchivesSpace identifier or a file URI.
      LAST_UUID
          .matcher(id)
          .results()
          .reduce((first, last) -> last)
          .ifPresent(uuid -> places.add(identifier(uuid.group())));
    }
    return Optional.of(any(places));
  }

  private static Query identifier(String id) {
    return new BoostQuery(new TermQuery(new Term(FileDocument.ID, id)), ID_WEIGHT);
  }

  /** Words that were typed together stand together, apart from a last one that is only a start. */
  private static Query in(String field, List<String> words, boolean lastIsStart) {
    if (!lastIsStart) {
      return new PhraseQuery(field, words.toArray(String[]::new));
    }
    Query start = new PrefixQuery(new Term(field, words.get(words.size() - 1)));
    return words.size() == 1
        ? start
        : new BooleanQuery.Builder()
            .add(in(field, words.subList(0, words.size() - 1), false), BooleanClause.Occur.MUST)
            .add(start, BooleanClause.Occur.MUST)
            .build();
  }

  private static Query any(List<Query> choices) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    choices.forEach(choice -> any.add(choice, BooleanClause.Occur.SHOULD));
    return any.build();
  }

  private static InvalidInput misplaced(String operator) {
    return unreadable(
        operator
            + (operator.equals("NOT")
                ? " needs a word after it"
                : " needs a word to look for on each side")
            + ". To look for the word itself, write it in small letters");
  }

  private static InvalidInput unreadable(String why) {
    return new InvalidInput("this search cannot be read: " + why);
  }
}
