# The format groups. Names, versions and extensions come from the PRONOM signature file.
# fmt/14-20 is a range. A format that no group lists goes by the start of its MIME type, so rules
# for a group also cover the formats that newer signatures bring. "usual-extensions" are
# no mismatch for any format of their group.

groups:
  - id: Audio
    usual-extensions: [aac, aif, aifc, aiff, bwf, m4a, m4b, mka, mp2, oga, ogg, opus, spx, wave, wma]
    mime-types: [audio/]
    formats: [fmt/1-2, fmt/6, fmt/132, fmt/134, fmt/141-143, fmt/198, fmt/203, fmt/209, fmt/279,
      fmt/314-316, fmt/323, fmt/339, fmt/347, fmt/356, fmt/404, fmt/414, fmt/416, fmt/472, fmt/527,
      fmt/596, fmt/703-719, fmt/722-723, fmt/735, fmt/840-841, fmt/923, fmt/946-948, fmt/951-962,
      fmt/972-973, fmt/975, fmt/1007-1008, fmt/1086, fmt/1178, fmt/1280, fmt/1473, fmt/1552,
      fmt/1559-1560, fmt/1620-1624, fmt/1661-1662, fmt/1674, fmt/1676, fmt/1736, fmt/1812,
      fmt/1817-1818, fmt/1822, fmt/1843, fmt/1890-1892, fmt/1961, fmt/1968, x-fmt/135-137, x-fmt/139, x-fmt/183,
      x-fmt/196, x-fmt/201, x-fmt/230, x-fmt/278, x-fmt/305, x-fmt/389, x-fmt/396-397]
    preservation-formats: [fmt/1-2, fmt/6, fmt/141-143, fmt/279, fmt/527, fmt/703-713, x-fmt/389,
      x-fmt/396-397]
    access-formats: [fmt/134]
  - id: Binary (Data)
    formats: [fmt/160, fmt/197, fmt/201, fmt/207, fmt/282-283, fmt/286-287, fmt/308, fmt/317,
      fmt/322, fmt/342-343, fmt/386, fmt/394, fmt/397, fmt/426, fmt/440,
      fmt/446-449, fmt/452, fmt/473, fmt/475, fmt/486, fmt/496, fmt/498, fmt/503-504, fmt/524,
      fmt/574-576, fmt/586-587, fmt/667, fmt/692-693, fmt/725, fmt/733, fmt/736-737, fmt/796,
      fmt/798, fmt/805-807, fmt/904, fmt/941, fmt/966-968, fmt/971, fmt/984, fmt/1053, fmt/1214,
      fmt/1386-1388, fmt/1498, fmt/1601-1602, fmt/1699, fmt/1774, fmt/1823-1826, fmt/1865, fmt/1886,
      fmt/1893, x-fmt/67, x-fmt/90, x-fmt/99, x-fmt/141, x-fmt/149, x-fmt/157, x-fmt/193, x-fmt/199,
      x-fmt/213, x-fmt/222, x-fmt/232, x-fmt/243-247, x-fmt/341, x-fmt/362, x-fmt/365, x-fmt/416,
      x-fmt/419, x-fmt/442, x-fmt/449]
  - id: Binary (Executable)
    formats: [fmt/208, fmt/284-285, fmt/439, fmt/688-691, fmt/694-696, fmt/757-776, fmt/793-795,
      fmt/899-900, fmt/937, fmt/939-940, fmt/942-943, fmt/1043, fmt/1106-1118, fmt/1617, fmt/1672,
      fmt/1715, fmt/1859, x-fmt/106, x-fmt/409-411, x-fmt/425, x-fmt/428]
  - id: CAD
    mime-types: [image/vnd.dwg, image/vnd.dxf]
    formats: [fmt/21-36, fmt/434, fmt/531, fmt/782, fmt/831-833, fmt/857-863, fmt/865, fmt/977,
      fmt/1177, fmt/1183, fmt/1200-1201, fmt/1395, x-fmt/24, x-fmt/26-27, x-fmt/37-40, x-fmt/49-51,
      x-fmt/54, x-fmt/59-61, x-fmt/68, x-fmt/70-72, x-fmt/77-79, x-fmt/98, x-fmt/100, x-fmt/103-105,
      x-fmt/107, x-fmt/127, x-fmt/134, x-fmt/155, x-fmt/158, x-fmt/286, x-fmt/437-438, x-fmt/440,
      x-fmt/443-448, x-fmt/455]
  - id: Data Visualization
    formats: [fmt/917-921]
  - id: Database
    formats: [fmt/140, fmt/161, fmt/169-171, fmt/194, fmt/219, fmt/222-226, fmt/246, fmt/249,
      fmt/252, fmt/256, fmt/259-261, fmt/268-269, fmt/350-352, fmt/373-377, fmt/379-382, fmt/384,
      fmt/396, fmt/424, fmt/444, fmt/510-517, fmt/522, fmt/572, fmt/612, fmt/729, fmt/741, fmt/746,
      fmt/751, fmt/756, fmt/848, fmt/868, fmt/990, fmt/995, fmt/1059, fmt/1064-1066, fmt/1072,
      fmt/1078-1079, fmt/1135, fmt/1157-1163, fmt/1196-1197, fmt/1237, fmt/1254, fmt/1258, fmt/1284,
      fmt/1310, fmt/1338, fmt/1345, fmt/1352-1353, fmt/1370, fmt/1482, fmt/1490, fmt/1752, fmt/1777,
      fmt/1785, fmt/1805-1809, fmt/1902, x-fmt/6-10, x-fmt/66, x-fmt/112, x-fmt/147, x-fmt/150,
      x-fmt/172, x-fmt/238-242, x-fmt/271-272, x-fmt/307-308, x-fmt/318-319, x-fmt/321-323,
      x-fmt/328, x-fmt/333-334, x-fmt/336-339, x-fmt/342-344, x-fmt/356, x-fmt/368, x-fmt/380,
      x-fmt/441]
  - id: Dataset
    formats: [fmt/363, fmt/828, fmt/854-856, fmt/883, fmt/889, fmt/893, fmt/895, fmt/905-911,
      fmt/931-932, fmt/963, fmt/997, fmt/1023-1037, fmt/1041, fmt/1052, fmt/1056-1058,
      fmt/1067-1068, fmt/1094, fmt/1120-1125, fmt/1130, fmt/1143, fmt/1166, fmt/1198-1199, fmt/1207,
      fmt/1226-1228, fmt/1255, fmt/1295-1298, fmt/1303, fmt/1354, fmt/1385, fmt/1430-1438, fmt/1455,
      fmt/1464-1465, fmt/1467, fmt/1486-1487, fmt/1496-1497, fmt/1505-1506, fmt/1553-1554, fmt/1556,
      fmt/1680, fmt/1722, fmt/1728, fmt/1730, fmt/1737, fmt/1759-1763, fmt/1782-1783, fmt/1860,
      fmt/1869, fmt/1871, fmt/1887-1888, fmt/1944-1945]
  - id: Desktop Publishing
    formats: [fmt/501, fmt/508, fmt/650-652, fmt/685, fmt/799, fmt/1396, fmt/1937, x-fmt/91,
      x-fmt/182, x-fmt/217, x-fmt/406-408]
  - id: Disk Image
    formats: [fmt/468, fmt/614, fmt/625, fmt/655-656, fmt/726, fmt/792, fmt/801-804, fmt/819-823,
      fmt/842-844, fmt/887, fmt/1071, fmt/1087, fmt/1105, fmt/1252, fmt/1361, fmt/1609,
      fmt/1738-1743, fmt/1757, fmt/1904]
  - id: Email
    usual-extensions: [eml, emlx, mbox, mbx, mht, mhtml]
    mime-types: [message/]
    formats: [fmt/278, fmt/720, fmt/838-839, fmt/950, fmt/1102, fmt/1144, x-fmt/73, x-fmt/75,
      x-fmt/248-251, x-fmt/430]
    preservation-formats: [fmt/278, fmt/720, fmt/950]
    access-formats: [fmt/720]
  - id: Flash
    formats: [fmt/104-110, fmt/505-507]
  - id: Font
    mime-types: [font/]
    formats: [fmt/509, fmt/520-521, fmt/525-526, fmt/616, fmt/660, fmt/721, fmt/1172, fmt/1382-1384,
      fmt/1546-1547, fmt/1569, fmt/1581, fmt/1675, fmt/1720, fmt/1779, x-fmt/453]
  - id: GIS
    formats: [fmt/277, fmt/319-321, fmt/332, fmt/360-362, fmt/367-370, fmt/372, fmt/915-916,
      fmt/988-989, fmt/1040, fmt/1215, fmt/1238-1240, fmt/1246-1250, fmt/1362, fmt/1366-1367,
      fmt/1591, fmt/1594, fmt/1596, fmt/1600, fmt/1614, fmt/1625, fmt/1692, fmt/1696, fmt/1700,
      fmt/1729, fmt/1771, fmt/1868, fmt/1935-1936, x-fmt/218, x-fmt/225-226, x-fmt/231, x-fmt/235,
      x-fmt/314, x-fmt/317]
  - id: Image (Raster)
    usual-extensions: [apng, dib, heif, j2c, j2k, jfif, jpc, jpf, jpx, mpo, pbm, pct, pgm, pict,
      pnm, ppm, rgba, sgi, thm]
    mime-types: [image/]
    formats: [fmt/3-4, fmt/7-13, fmt/41-44, fmt/86-90, fmt/112-119, fmt/149-156, fmt/191-193,
      fmt/195, fmt/202, fmt/211, fmt/255, fmt/303-306, fmt/318, fmt/336, fmt/338, fmt/341,
      fmt/348-349, fmt/353, fmt/364-366, fmt/371, fmt/383, fmt/392, fmt/401-402, fmt/405-409,
      fmt/436-438, fmt/463, fmt/497, fmt/519, fmt/529, fmt/541, fmt/566-568, fmt/577-578,
      fmt/590-593, fmt/615, fmt/641-642, fmt/645, fmt/661-662, fmt/666, fmt/668-669, fmt/682,
      fmt/687, fmt/727, fmt/730, fmt/742, fmt/747, fmt/752, fmt/849, fmt/872, fmt/881, fmt/898,
      fmt/912, fmt/930, fmt/935-936, fmt/970, fmt/994, fmt/996, fmt/998-999, fmt/1001-1006,
      fmt/1060-1063, fmt/1092, fmt/1101, fmt/1103-1104, fmt/1126-1128, fmt/1131, fmt/1133, fmt/1146,
      fmt/1164, fmt/1167-1169, fmt/1181, fmt/1185-1186, fmt/1217, fmt/1223-1225, fmt/1336-1337,
      fmt/1339, fmt/1343-1344, fmt/1360, fmt/1412, fmt/1422, fmt/1429, fmt/1447-1448, fmt/1462,
      fmt/1468-1471, fmt/1479-1480, fmt/1484-1485, fmt/1507, fmt/1517-1518, fmt/1538-1539, fmt/1557,
      fmt/1561, fmt/1575-1578, fmt/1583, fmt/1586-1587, fmt/1589, fmt/1595, fmt/1603-1608, fmt/1610,
      fmt/1653-1654, fmt/1657-1659, fmt/1664, fmt/1716, fmt/1721, fmt/1731-1734, fmt/1744-1746,
      fmt/1772, fmt/1778, fmt/1780-1781, fmt/1784, fmt/1786-1789, fmt/1792-1794, fmt/1811, fmt/1832,
      fmt/1834, fmt/1841-1842, fmt/1849, fmt/1877-1878, fmt/1896, fmt/1906-1907, fmt/1917, fmt/1939,
      fmt/1943, fmt/2051, fmt/2062, fmt/2090-2091, x-fmt/19, x-fmt/25, x-fmt/28, x-fmt/56, x-fmt/80, x-fmt/85, x-fmt/92, x-fmt/140,
      x-fmt/144, x-fmt/146, x-fmt/159, x-fmt/161, x-fmt/164-165, x-fmt/167, x-fmt/170-171,
      x-fmt/175-176, x-fmt/178, x-fmt/184-189, x-fmt/194, x-fmt/202, x-fmt/207-209, x-fmt/228-229,
      x-fmt/233-234, x-fmt/270, x-fmt/297-301, x-fmt/316, x-fmt/320, x-fmt/348, x-fmt/357-358,
      x-fmt/367, x-fmt/369, x-fmt/376-377, x-fmt/383, x-fmt/387-388, x-fmt/390-392, x-fmt/398-399,
      x-fmt/418, x-fmt/424]
    preservation-formats: [fmt/3-4, fmt/7-13, fmt/41-44, fmt/112, fmt/153-156, fmt/353, fmt/645,
      fmt/935, fmt/1507, fmt/1917, x-fmt/387-388, x-fmt/390-391, x-fmt/398-399]
    access-formats: [fmt/3-4, fmt/11-13, fmt/41-44, fmt/645, fmt/1507, x-fmt/390-391, x-fmt/398]
  - id: Image (Vector)
    mime-types: [image/svg, application/vnd.oasis.opendocument.graphics]
    formats: [fmt/54, fmt/63-85, fmt/91-92, fmt/122-124, fmt/127, fmt/139, fmt/217, fmt/296-297,
      fmt/330, fmt/344-345, fmt/378, fmt/385, fmt/400, fmt/413, fmt/417-423, fmt/427-433, fmt/435,
      fmt/450-451, fmt/464-467, fmt/502, fmt/532, fmt/542-547, fmt/557-565, fmt/594, fmt/617-624,
      fmt/643, fmt/664-665, fmt/684, fmt/686, fmt/738, fmt/743, fmt/748, fmt/810-811, fmt/827,
      fmt/845, fmt/852-853, fmt/922, fmt/925-929, fmt/933-934, fmt/981, fmt/1042, fmt/1044,
      fmt/1139-1141, fmt/1174, fmt/1213, fmt/1259-1273, fmt/1312-1313, fmt/1358, fmt/1389-1394,
      fmt/1413, fmt/1425-1428, fmt/1449-1450, fmt/1458, fmt/1481, fmt/1519-1528, fmt/1588, fmt/1660,
      fmt/1753, fmt/1791, fmt/1862-1864, fmt/1874, fmt/1884, fmt/1903, fmt/1924-1934, x-fmt/20,
      x-fmt/29-36, x-fmt/47, x-fmt/52-53, x-fmt/55, x-fmt/57, x-fmt/76, x-fmt/82-83, x-fmt/109,
      x-fmt/119, x-fmt/151, x-fmt/153, x-fmt/163, x-fmt/214-215, x-fmt/221, x-fmt/290-296,
      x-fmt/303-304, x-fmt/306, x-fmt/310, x-fmt/312-313, x-fmt/325, x-fmt/327, x-fmt/346,
      x-fmt/374-375, x-fmt/378-379, x-fmt/381, x-fmt/395, x-fmt/401-402, x-fmt/451-452]
    preservation-formats: [fmt/91-92, fmt/413]
  - id: Model
    mime-types: [model/]
    formats: [fmt/415, fmt/540, fmt/702, fmt/734, fmt/830, fmt/864, fmt/888, fmt/902-903,
      fmt/913-914, fmt/976, fmt/978, fmt/985, fmt/1009-1010, fmt/1046, fmt/1049-1050, fmt/1093,
      fmt/1136-1138, fmt/1142, fmt/1145, fmt/1147-1148, fmt/1170-1171, fmt/1175, fmt/1179-1180,
      fmt/1182, fmt/1188-1189, fmt/1193-1195, fmt/1203-1206, fmt/1209-1210, fmt/1314-1316,
      fmt/1346-1351, fmt/1363, fmt/1381, fmt/1397-1398, fmt/1502, fmt/1504, fmt/1549, fmt/1562,
      fmt/1615, fmt/1673, fmt/1714, fmt/1830-1831, fmt/1885, fmt/1897, fmt/1908, fmt/1916,
      x-fmt/102, x-fmt/432-436, x-fmt/439]
  - id: Package
    usual-extensions: [arc, cbr, cbz, jar, svgz, taz, tbz, tbz2, tgz, txz, warc, zipx]
    formats: [fmt/237-242, fmt/289, fmt/329, fmt/399, fmt/410-411, fmt/456, fmt/459, fmt/462,
      fmt/469, fmt/484, fmt/600, fmt/610, fmt/613, fmt/626, fmt/635, fmt/639, fmt/850, fmt/866,
      fmt/987, fmt/1000, fmt/1070, fmt/1095-1098, fmt/1100, fmt/1187, fmt/1190, fmt/1192,
      fmt/1242-1245, fmt/1251, fmt/1281, fmt/1340-1342, fmt/1355, fmt/1399, fmt/1459-1460, fmt/1472,
      fmt/1483, fmt/1540, fmt/1545, fmt/1551, fmt/1563-1564, fmt/1568, fmt/1571, fmt/1579, fmt/1611,
      fmt/1642, fmt/1644-1646, fmt/1648, fmt/1671, fmt/1683, fmt/1685, fmt/1749-1751, fmt/1758,
      fmt/1764, fmt/1800, fmt/1835-1836, fmt/1840, fmt/1852, fmt/1854-1856, fmt/1872-1873, fmt/1876,
      fmt/1894-1895, fmt/1898, fmt/1913-1914, x-fmt/219, x-fmt/263-269, x-fmt/412, x-fmt/414]
    preservation-formats: [fmt/289, fmt/1281, fmt/1355]
  - id: Portable Document Format
    mime-types: [application/pdf]
    formats: [fmt/14-20, fmt/95, fmt/144-148, fmt/157-158, fmt/276, fmt/354, fmt/476-481,
      fmt/488-493, fmt/1129, fmt/1451, fmt/1910-1912]
    preservation-formats: [fmt/95, fmt/354, fmt/476-481, fmt/1910-1912]
    access-formats: [fmt/14-20, fmt/95, fmt/276, fmt/354, fmt/476-481, fmt/1129]
  - id: Presentation
    usual-extensions: [pot, pps, sti, sxi]
    mime-types: [application/vnd.oasis.opendocument.presentation]
    preservation-formats: [fmt/483, x-fmt/429]
    formats: [fmt/125-126, fmt/130, fmt/138, fmt/179-182, fmt/190, fmt/196, fmt/215-216,
      fmt/292-293, fmt/442-443, fmt/483, fmt/485, fmt/487, fmt/518, fmt/533-539, fmt/548-552,
      fmt/629-633, fmt/636, fmt/646-648, fmt/683, fmt/753, fmt/814-815, fmt/876-878, fmt/924,
      fmt/1091, fmt/1184, fmt/1191, fmt/1216, fmt/1275-1276, fmt/1289-1291, fmt/1299-1302,
      fmt/1317-1335, fmt/1359, fmt/1406-1411, fmt/1415-1421, fmt/1442-1446, fmt/1461, fmt/1491-1495,
      fmt/1508-1516, fmt/1628-1640, fmt/1693-1694, fmt/1701-1710, fmt/1747-1748, fmt/1754, fmt/1829,
      fmt/1839, fmt/1866-1867, fmt/1941-1942, x-fmt/84, x-fmt/86-89, x-fmt/101, x-fmt/113,
      x-fmt/162, x-fmt/168, x-fmt/177, x-fmt/216, x-fmt/252-259, x-fmt/302, x-fmt/324, x-fmt/335,
      x-fmt/345, x-fmt/360, x-fmt/405, x-fmt/429, x-fmt/450]
  - id: Spreadsheet
    preservation-formats: [fmt/137, fmt/214, fmt/294-295, fmt/598, fmt/1755, fmt/1828, fmt/2045]
    access-formats: [fmt/61-62, fmt/137, fmt/214, fmt/294-295, fmt/1755, fmt/1828, fmt/2045]
    usual-extensions: [stc, sxc, wk1, wks, xlt]
    formats: [fmt/55-62, fmt/129, fmt/137, fmt/162, fmt/166-168, fmt/172-178, fmt/214, fmt/220,
      fmt/227-231, fmt/247, fmt/250, fmt/253, fmt/257, fmt/262-264, fmt/270-271, fmt/294-295,
      fmt/403, fmt/445, fmt/553-556, fmt/595, fmt/598, fmt/627-628, fmt/740, fmt/745, fmt/750,
      fmt/808-809, fmt/825, fmt/834-837, fmt/847, fmt/901, fmt/1219, fmt/1294, fmt/1440,
      fmt/1452-1453, fmt/1457, fmt/1580, fmt/1585, fmt/1697-1698, fmt/1712-1713, fmt/1755, fmt/1767,
      fmt/1773, fmt/1775, fmt/1828, fmt/1858, fmt/1861, fmt/2045, x-fmt/17, x-fmt/23, x-fmt/46, x-fmt/58,
      x-fmt/74, x-fmt/97, x-fmt/114-118, x-fmt/121-126, x-fmt/128, x-fmt/145, x-fmt/212, x-fmt/220,
      x-fmt/331-332, x-fmt/359, x-fmt/363-364, x-fmt/404]
  - id: Statistics
    formats: [fmt/601-608, fmt/638, fmt/1015-1022, x-fmt/192, x-fmt/355, x-fmt/361]
  - id: Text (Markup)
    usual-extensions: [htm, html, xhtml, xml, xsd, xsl]
    mime-types: [text/xml, text/html, application/xml]
    formats: [fmt/93-94, fmt/96-103, fmt/120-121, fmt/135, fmt/189, fmt/205, fmt/243-244,
      fmt/280-281, fmt/309-313, fmt/333-334, fmt/395, fmt/471, fmt/474, fmt/500, fmt/530,
      fmt/570-571, fmt/579-584, fmt/653-654, fmt/657, fmt/663, fmt/697, fmt/724, fmt/777-781,
      fmt/800, fmt/829, fmt/871, fmt/875, fmt/886, fmt/965, fmt/979-980, fmt/982-983, fmt/986,
      fmt/1011-1012, fmt/1014, fmt/1039, fmt/1047-1048, fmt/1132, fmt/1134, fmt/1149, fmt/1230-1233,
      fmt/1241, fmt/1356-1357, fmt/1374-1380, fmt/1463, fmt/1474-1477, fmt/1499, fmt/1501, fmt/1503,
      fmt/1565, fmt/1567, fmt/1570, fmt/1613, fmt/1618, fmt/1641, fmt/1677, fmt/1724-1725, fmt/1776,
      fmt/1796, fmt/1799, fmt/1802-1803, fmt/1813, fmt/1846, fmt/1853, fmt/1857, fmt/1882-1883,
      fmt/1900, x-fmt/195, x-fmt/224, x-fmt/227, x-fmt/280-281, x-fmt/315, x-fmt/354, x-fmt/415,
      x-fmt/417, x-fmt/422]
    preservation-formats: [fmt/101, fmt/1149]
  - id: Text (Plain)
    mime-types: [text/]
    formats: [fmt/183-188, fmt/335, fmt/1253, fmt/1257, fmt/1371, fmt/1456, fmt/1541-1543, fmt/1548,
      fmt/1550, fmt/1590, fmt/1597-1599, fmt/1612, fmt/1616, fmt/1619, fmt/1650-1652, fmt/1655,
      fmt/1717, fmt/1847, fmt/1918-1923, x-fmt/14-16, x-fmt/18, x-fmt/21-22, x-fmt/62, x-fmt/111,
      x-fmt/130, x-fmt/282-283, x-fmt/350, x-fmt/426]
    preservation-formats: [x-fmt/16, x-fmt/18, x-fmt/111]
    access-formats: [x-fmt/18, x-fmt/111]
  - id: Text (Source Code)
    formats: [fmt/206, fmt/358, fmt/658, fmt/870, fmt/1735, fmt/1768-1769, x-fmt/48, x-fmt/63,
      x-fmt/69, x-fmt/108, x-fmt/138, x-fmt/160, x-fmt/169, x-fmt/180, x-fmt/197, x-fmt/413,
      x-fmt/423, x-fmt/427]
  - id: Text (Structured)
    mime-types: [application/json]
    formats: [fmt/159, fmt/212-213, fmt/218, fmt/245, fmt/288, fmt/301-302, fmt/307, fmt/331,
      fmt/359, fmt/387-391, fmt/393, fmt/398, fmt/453-455, fmt/457-458, fmt/460-461,
      fmt/482, fmt/495, fmt/589, fmt/611, fmt/634, fmt/644, fmt/659, fmt/670, fmt/698-701, fmt/728,
      fmt/817-818, fmt/851, fmt/869, fmt/873-874, fmt/879-880, fmt/884-885, fmt/894, fmt/896-897,
      fmt/938, fmt/974, fmt/991-993, fmt/1013, fmt/1054, fmt/1069, fmt/1073-1077, fmt/1080-1082,
      fmt/1085, fmt/1088-1090, fmt/1099, fmt/1119, fmt/1165, fmt/1173, fmt/1202, fmt/1212, fmt/1218,
      fmt/1229, fmt/1235-1236, fmt/1256, fmt/1274, fmt/1288, fmt/1311, fmt/1364-1365, fmt/1369,
      fmt/1423, fmt/1454, fmt/1466, fmt/1500, fmt/1544, fmt/1555, fmt/1558, fmt/1566, fmt/1572-1574,
      fmt/1582, fmt/1584, fmt/1592-1593, fmt/1626-1627, fmt/1647, fmt/1649, fmt/1656, fmt/1663,
      fmt/1665-1670, fmt/1678-1679, fmt/1681, fmt/1711, fmt/1726-1727, fmt/1765-1766, fmt/1770,
      fmt/1797-1798, fmt/1801, fmt/1804, fmt/1810, fmt/1814-1815, fmt/1819-1821, fmt/1833, fmt/1838,
      fmt/1844, fmt/1875, fmt/1899, fmt/1905, fmt/1940, x-fmt/3, x-fmt/13, x-fmt/41, x-fmt/93,
      x-fmt/110, x-fmt/142-143, x-fmt/179, x-fmt/279, x-fmt/311, x-fmt/420-421, x-fmt/454]
    preservation-formats: [fmt/817]
  - id: Unknown
    formats: [fmt/1151-1156, fmt/1208, fmt/1211, fmt/1368, fmt/1372-1373, fmt/1478, fmt/1790,
      fmt/1816, fmt/1870, fmt/1879-1881, x-fmt/132-133]
  - id: Video
    usual-extensions: [3g2, 3gp, asf, divx, f4v, m2t, m2ts, m2v, m4a, m4b, m4p, m4v, mka, mkv, mod, mov, mp4,
      mpeg, mpg, mts, oga, ogg, ogv, opus, qt, tod, ts, vob, vro, wma, wmv]
    mime-types: [video/]
    formats: [fmt/5, fmt/131, fmt/133, fmt/199-200, fmt/204, fmt/298-299, fmt/337, fmt/357, fmt/425,
      fmt/441, fmt/499, fmt/528, fmt/569, fmt/573, fmt/585, fmt/588, fmt/640, fmt/649, fmt/731-732,
      fmt/783-791, fmt/797, fmt/816, fmt/944-945, fmt/1038, fmt/1055, fmt/1150, fmt/1176, fmt/1234,
      fmt/1488-1489, fmt/1643, fmt/1851, fmt/1901, fmt/1938, x-fmt/152, x-fmt/154, x-fmt/166,
      x-fmt/190, x-fmt/223, x-fmt/277, x-fmt/382, x-fmt/384-386]
    preservation-formats: [fmt/569]
    access-formats: [fmt/199]
  - id: Word Processing
    usual-extensions: [doc, dot, stw, sxw, wp, wp5, wpd, wps, wri]
    mime-types: [application/vnd.oasis.opendocument.text]
    formats: [fmt/37-40, fmt/45-53, fmt/128, fmt/136, fmt/163-165, fmt/210, fmt/221, fmt/232-236,
      fmt/248, fmt/251, fmt/254, fmt/258, fmt/265-267, fmt/272-275, fmt/290-291, fmt/300,
      fmt/324-328, fmt/340, fmt/346, fmt/355, fmt/412, fmt/470, fmt/494, fmt/523, fmt/597, fmt/599,
      fmt/609, fmt/637, fmt/671-681, fmt/739, fmt/744, fmt/749, fmt/754-755, fmt/812-813, fmt/824,
      fmt/826, fmt/846, fmt/867, fmt/882, fmt/890-892, fmt/949, fmt/964, fmt/969, fmt/1045,
      fmt/1051, fmt/1083-1084, fmt/1220-1222, fmt/1277-1279, fmt/1282-1283, fmt/1285-1287,
      fmt/1292-1293, fmt/1304-1309, fmt/1400-1405, fmt/1414, fmt/1424, fmt/1439, fmt/1441,
      fmt/1529-1537, fmt/1682, fmt/1684, fmt/1686-1691, fmt/1695, fmt/1718-1719, fmt/1723, fmt/1756,
      fmt/1795, fmt/1827, fmt/1837, fmt/1845, fmt/1848, fmt/1850, fmt/1889, fmt/1909, fmt/1915,
      x-fmt/1-2, x-fmt/4-5, x-fmt/11-12, x-fmt/42-45, x-fmt/64-65, x-fmt/81, x-fmt/94-96, x-fmt/120,
      x-fmt/129, x-fmt/131, x-fmt/148, x-fmt/156, x-fmt/173-174, x-fmt/181, x-fmt/191, x-fmt/198,
      x-fmt/200, x-fmt/203-206, x-fmt/210-211, x-fmt/236-237, x-fmt/260-262, x-fmt/273-276,
      x-fmt/284-285, x-fmt/287-289, x-fmt/309, x-fmt/326, x-fmt/329-330, x-fmt/340, x-fmt/347,
      x-fmt/349, x-fmt/351-353, x-fmt/370-373, x-fmt/393-394, x-fmt/400, x-fmt/403]

# Formats with no PUID.
formats:
  - {id: raw-disk-image, name: Raw Disk Image, group: Disk Image, extensions: ["001", dd, img, raw]}
  - {id: camera-raw, name: Camera raw image, group: Image (Raster)}
  - {id: maildir, name: Maildir mailbox, group: Email}
  # PRONOM has this only in newer signatures, without which it would pass for a TIFF.
  - id: fmt/1943
    name: Digital Negative Format (DNG)
    version: "1.7"
    extensions: [dng]
    signature: 'II\*\x00.*?\x12\xC6\x01\x00\x04\x00\x00\x00\x01\x07|MM\x00\*.*?\xC6\x12\x00\x01\x00\x00\x00\x04\x01\x07'
    outranks: [fmt/154, fmt/353, x-fmt/387-388, x-fmt/399]
  # An extension does not tell the version, so identification by extension gives these.
  - id: generic-jpeg
    name: JPEG
    group: Image (Raster)
    extensions: [jpg, jpeg, jpe]
    treat-as: fmt/43
    preservation: yes
    access: yes
  - id: generic-png
    name: Portable Network Graphics
    group: Image (Raster)
    extensions: [png]
    treat-as: fmt/13
    preservation: yes
    access: yes
  - id: generic-gif
    name: Graphics Interchange Format
    group: Image (Raster)
    extensions: [gif]
    treat-as: fmt/4
    preservation: yes
    access: yes
  - id: generic-bmp
    name: Windows Bitmap
    group: Image (Raster)
    extensions: [bmp]
    treat-as: fmt/116
  - id: generic-dng
    name: Digital Negative
    group: Image (Raster)
    extensions: [dng]
    treat-as: fmt/436
    signature: 'II\*\x00.*?\x12\xC6\x01\x00\x04\x00\x00\x00\x01|MM\x00\*.*?\xC6\x12\x00\x01\x00\x00\x00\x04\x01'
    outranks: [fmt/154, fmt/353, x-fmt/387-388, x-fmt/399]
  - id: generic-publisher
    name: Microsoft Publisher
    group: Presentation
  - id: generic-works
    name: Microsoft Works Word Processor
    group: Word Processing
  - id: generic-staroffice
    name: StarOffice Document
    group: Word Processing
    treat-as: fmt/813
  - id: generic-webp
    name: WebP
    group: Image (Raster)
    extensions: [webp]
    treat-as: fmt/566
  - id: generic-svg
    name: Scalable Vector Graphics
    group: Image (Vector)
    extensions: [svg]
    treat-as: fmt/92
    preservation: yes
  - id: generic-eps
    name: Encapsulated PostScript
    group: Image (Vector)
    extensions: [eps]
    treat-as: fmt/124
  - id: generic-ai
    name: Adobe Illustrator
    group: Image (Vector)
    extensions: [ai]
    treat-as: fmt/563
  - id: generic-pdf
    name: Portable Document Format
    group: Portable Document Format
    extensions: [pdf]
    treat-as: fmt/276
    access: yes
  - id: generic-wav
    name: Waveform Audio
    group: Audio
    extensions: [wav]
    treat-as: fmt/6
    preservation: yes
  - id: generic-aiff
    name: Audio Interchange File Format
    group: Audio
    extensions: [aif, aiff]
    treat-as: fmt/414
  - id: generic-mpeg
    name: MPEG Program Stream
    group: Video
    extensions: [mpg, mpeg]
    treat-as: x-fmt/386
  - id: generic-mxf
    name: Material Exchange Format
    group: Video
    extensions: [mxf]
    treat-as: fmt/200
  - id: generic-doc
    name: Microsoft Word Document
    group: Word Processing
    extensions: [doc]
    treat-as: fmt/40
  - id: generic-rtf
    name: Rich Text Format
    group: Word Processing
    extensions: [rtf]
    treat-as: fmt/53
  - id: generic-odt
    name: OpenDocument Text
    group: Word Processing
    extensions: [odt]
    treat-as: fmt/291
  - id: generic-xls
    name: Microsoft Excel Workbook
    group: Spreadsheet
    extensions: [xls]
    treat-as: fmt/61
  - id: generic-ods
    name: OpenDocument Spreadsheet
    group: Spreadsheet
    extensions: [ods]
    treat-as: fmt/295
  - id: generic-ppt
    name: Microsoft PowerPoint Presentation
    group: Presentation
    extensions: [ppt]
    treat-as: fmt/126
  - id: generic-odp
    name: OpenDocument Presentation
    group: Presentation
    extensions: [odp]
    treat-as: fmt/293
  - id: generic-rar
    name: RAR Archive
    group: Package
    extensions: [rar]
    treat-as: fmt/411
  - id: generic-warc
    name: WARC
    group: Package
    extensions: [warc]
    treat-as: fmt/1355
    preservation: yes
  - id: generic-html
    name: Hypertext Markup Language
    group: Text (Markup)
    extensions: [html, htm]
    treat-as: fmt/96

# Extensions that several PRONOM formats claim, but that have one usual meaning.
identification-rules:
  - {id: extension-tif, command: extension, output: [tif, tiff], format: fmt/353}
  - {id: extension-txt, command: extension, output: [txt], format: x-fmt/111}
  - {id: extension-csv, command: extension, output: [csv], format: x-fmt/18}
  - {id: extension-xml, command: extension, output: [xml], format: fmt/101}
  - {id: extension-json, command: extension, output: [json], format: fmt/817}
  - {id: extension-md, command: extension, output: [md], format: fmt/1149}
  - {id: extension-mp3, command: extension, output: [mp3], format: fmt/134}
  - {id: extension-mp4, command: extension, output: [mp4, m4v, m4a], format: fmt/199}
  - {id: extension-mov, command: extension, output: [mov], format: x-fmt/384}
  - {id: extension-avi, command: extension, output: [avi], format: fmt/5}
  - {id: extension-mkv, command: extension, output: [mkv], format: fmt/569}
  - {id: extension-wmv, command: extension, output: [wmv], format: fmt/133}
  - {id: extension-wma, command: extension, output: [wma], format: fmt/132}
  - {id: extension-flac, command: extension, output: [flac], format: fmt/279}
  - {id: extension-ogg, command: extension, output: [ogg], format: fmt/203}
  - {id: extension-docx, command: extension, output: [docx], format: fmt/412}
  - {id: extension-xlsx, command: extension, output: [xlsx], format: fmt/214}
  - {id: extension-pptx, command: extension, output: [pptx], format: fmt/215}
  - {id: extension-zip, command: extension, output: [zip], format: x-fmt/263}
  - {id: extension-tar, command: extension, output: [tar], format: x-fmt/265}
  - {id: extension-gz, command: extension, output: [gz, tgz], format: x-fmt/266}
  - {id: extension-iso, command: extension, output: [iso], format: fmt/468}
  - {id: extension-psd, command: extension, output: [psd], format: x-fmt/92}
  - {id: extension-tga, command: extension, output: [tga], format: fmt/402}
  - {id: extension-eml, command: extension, output: [eml], format: fmt/278}
  - {id: extension-jp2, command: extension, output: [jp2], format: x-fmt/392}
  - {id: extension-md5, command: extension, output: [md5], format: fmt/993}
