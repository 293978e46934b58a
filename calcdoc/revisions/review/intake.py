"""Sets a checker's PDF beside the project: its comments, and whether chapters are as it showed."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from calcdoc.files.store import digest
from calcdoc.revisions.content.plain_maths import plain_maths
from calcdoc.revisions.review.annotations import Remark, plain, remarks_in
from calcdoc.revisions.review.comments import REPLIED, Comment, Turn
from calcdoc.revisions.review.marked import Pdf
from calcdoc.revisions.review.places import called
from calcdoc.revisions.review.shown import Item, Manifest, Shown


def require_own(pdf: Pdf, now: Manifest) -> None:
    """A folder may be renamed, a book retitled or its working rewritten, but not two at once."""
    then = pdf.manifest
    is_named, is_titled = then.name == now.name, then.title == now.title
    # Under another title, the same steps with other numbers are another job from one template.
    olds, news = (
        {(c.id, *(item[:2] if is_titled else item[:3])) for c in book.chapters for item in c.items}
        for book in (then, now)
    )
    is_alike = 2 * len(olds & news) > min(len(olds), len(news))
    is_other_job = then.job and now.job and then.job != now.job and not (is_named and is_titled)
    # A book that has no title takes its folder's name.
    is_moved = then.title == then.name and now.title == now.name and olds == news
    shares_a_chapter = any(now.chapter(chapter.id) for chapter in then.chapters)
    is_own = (
        then.sources == now.sources
        or shares_a_chapter
        and (is_named + is_titled + is_alike >= 2 or is_moved)
    )
    if is_other_job or not is_own:
        theirs, ours = (plain(f"'{b.title}'" + f", job {b.job}" * bool(b.job)) for b in (then, now))
        raise pdf.error(f"this is the book of another project, {theirs}. This one is {ours}.")


def comments_in(pdf: Pdf) -> list[Comment]:
    comments, met = [], Counter[tuple[str, ...]]()
    with pdf.reading():
        for remark in remarks_in(pdf):
            made = _comment(pdf, remark)
            # Neither the file, nor a date or place that a viewer may touch, makes it another.
            place = (made.chapter, made.kind, made.name, made.occurrence, made.row, made.seen)
            met[key := (*place, made.by, made.text, made.mark)] += 1
            name = digest(*key, str(met[key]))[:8]
            replies = enumerate(remark.replies, 1)
            turns = tuple(Turn(name, REPLIED, *said, f"0.{n}") for n, said in replies)
            comments.append(replace(made, id=name, turns=turns))
    return comments


def _comment(pdf: Pdf, remark: Remark) -> Comment:
    book, spot, sheet = pdf.manifest, remark.spot, pdf.sheets[remark.page]
    if spot and spot.chapter is not None:
        chapter = book.chapters[spot.chapter]
        kind, name, occurrence = (keys := chapter.keys())[spot.item]
        count = sum(key[:2] == (kind, name) for key in keys)
        place = (chapter.id, kind, name, occurrence, count, spot.row or "")
        seen = chapter.items[spot.item].digest
    else:
        title = book.sections[spot.item] if spot else "a page that is not the book's"
        place, seen = ("", "section", title, 1, 1, ""), book.sources
    chapter_id, kind, name, nth, of, row = map(str, place)
    number = str(sheet[0] if sheet else remark.page + 1)
    said = (*remark.said, remark.kind, remark.quote)
    return Comment("", *said, chapter_id, kind, name, nth, of, row, seen, number, book.sources)


def moved_since(pdf: Pdf, now: Shown) -> list[str]:
    """Nothing, only if the chapter still is as the PDF showed it."""
    then = pdf.manifest.chapter(now.id)
    if then is None:
        return ["the PDF does not have this chapter"]
    if not pdf.has_whole(now.id):
        return ["the PDF does not have all its sheets"]
    if then.digest == now.digest:
        return []
    return list(map(plain, _moved(then, now))) or ["its lines are in another order"]


def _moved(then: Shown, now: Shown) -> Iterator[str]:
    """What comes into the chapter is told first, as the likeliest cause."""
    olds, news = (dict(zip(c.keys()[1:], c.items[1:], strict=True)) for c in (then, now))
    if then.items[0].result != now.items[0].result:
        yield f"its title was '{then.items[0].result}'"
    for key in sorted(news | olds, key=lambda key: key[0] != "value"):
        old, new = olds.get(key), news.get(key)
        if old and new and old.result != new.result:
            yield f"{called(new)} was {_result(old)}, and is {_result(new)}"
        elif old and new and old.digest != new.digest:
            yield f"{called(new)} has changed"
        elif old and not new:
            yield f"{called(old._replace(number=''))} is gone"
        elif new and not old:
            yield f"{called(new)} is new"


def _result(item: Item) -> str:
    return item.result.strip() if item.kind == "check" else plain_maths(item.result)
