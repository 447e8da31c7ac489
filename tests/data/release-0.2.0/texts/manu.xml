<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Manusmṛti, with a commentary</title><author>Manu</author></titleStmt>
<publicationStmt><p>The commentary is model-written.</p></publicationStmt><sourceDesc><p>None.</p></sourceDesc></fileDesc></teiHeader>
<text><body>
<div type="adhyāya" n="8"><head>aṣṭamo 'dhyāyaḥ</head>
<lg xml:id="Manu_8.15" n="15"><l>dharma eva hato hanti dharmo rakṣati rakṣitaḥ</l>
<l>tasmād dharmo na hantavyo mā no dharmo hato vadhīt</l>
<note type="analysis"><l>dharmaḥ eva hataḥ hanti dharmaḥ rakṣati rakṣitaḥ</l></note></lg>
<div type="commentary"><p>dharma eveti | atikrānto dharmo hanti <note>dharmo B; dharmaṃ A</note> | <pb n="212"/>pālitas tu dharmaḥ pālayati |</p></div>
<lg n="16"><l>vṛṣo hi bhagavān dharmas tasya yaḥ kurute hy alam</l>
<l>vṛṣalaṃ taṃ vidur devās tasmād dharmaṃ na lopayet</l></lg>
<div type="commentary"><p>vṛṣa iti | kāmān varṣatīti vṛṣo dharmaḥ | pālitas tu dharmaḥ pālayati |</p></div>
</div></body></text></TEI>
