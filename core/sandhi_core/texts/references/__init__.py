"""What a scholar cites for each place of a text, and whose words stand there.

`placing` works this out when a text is read, in this order:

1. `marks` finds every number that is set off from the words.
2. `series` groups the marks that look alike, and the table in `shapes` says what each group does.
3. `verses` and `sections` give each label its stretch. `chapters` adds those that are counted in
   words, from the `colophons`.
4. `commentaries` and `voices` tell a root text from what comments on it.
5. `counting` completes bare verse numbers: 3 in chapter 2 is 2.3.

The result is a `References`, which puts a `Reference` together for a place when it is asked.
"""

from sandhi_core.texts.references.labels import Label, Labels
from sandhi_core.texts.references.lookup import References
from sandhi_core.texts.references.reference import Layer, Reference, Relation, Voice

__all__ = ["Label", "Labels", "Layer", "Reference", "References", "Relation", "Voice"]
