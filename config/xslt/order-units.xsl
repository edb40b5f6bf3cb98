<?xml version="1.0" encoding="UTF-8"?>
<!-- Units of measure, as the codes of UN/ECE Recommendation 20. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:unit="urn:waybill:units" exclude-result-prefixes="#all">

  <!-- "also" lists other spellings, most of them X12's. Units of one kind convert by their sizes. -->
  <xsl:variable name="unit:known">
    <unit code="EA" also="C62 H87 PCE PC PCS NAR NMB EACH" kind="count" size="1"/>
    <unit code="DZN" also="DZ" kind="count" size="12"/>
    <unit code="CEN" also="HU" kind="count" size="100"/>
    <unit code="GRO" also="GS" kind="count" size="144"/>
    <unit code="MIL" also="TH" kind="count" size="1000"/>
    <unit code="MGM" kind="mass" size="0.001"/>
    <unit code="GRM" also="GR" kind="mass" size="1"/>
    <unit code="KGM" also="KG" kind="mass" size="1000"/>
    <unit code="DTN" kind="mass" size="100000"/>
    <unit code="TNE" also="MP" kind="mass" size="1000000"/>
    <unit code="ONZ" also="OZ" kind="mass" size="28.349523125"/>
    <unit code="LBR" also="LB" kind="mass" size="453.59237"/>
    <unit code="CWA" also="CW" kind="mass" size="45359.237"/>
    <unit code="STN" kind="mass" size="907184.74"/>
    <unit code="MLT" also="ML" kind="volume" size="0.001"/>
    <unit code="CLT" kind="volume" size="0.01"/>
    <unit code="LTR" also="LT" kind="volume" size="1"/>
    <unit code="HLT" kind="volume" size="100"/>
    <unit code="MTQ" kind="volume" size="1000"/>
    <unit code="GLL" also="GA" kind="volume" size="3.785411784"/>
    <unit code="MMT" also="MM" kind="length" size="0.001"/>
    <unit code="CMT" also="CM" kind="length" size="0.01"/>
    <unit code="MTR" also="MR" kind="length" size="1"/>
    <unit code="KMT" kind="length" size="1000"/>
    <unit code="INH" also="IN" kind="length" size="0.0254"/>
    <unit code="FOT" also="FT" kind="length" size="0.3048"/>
    <unit code="YRD" also="YD" kind="length" size="0.9144"/>
    <unit code="MTK" also="SM" kind="area" size="1"/>
    <unit code="FTK" also="SF" kind="area" size="0.09290304"/>
    <unit code="MIN" kind="time" size="1"/>
    <unit code="HUR" also="HR" kind="time" size="60"/>
    <unit code="XBG" also="BG"/>
    <unit code="XBO" also="BO"/>
    <unit code="XBX" also="BX BOX"/>
    <unit code="XCS" also="CS CASE"/>
    <unit code="XCT" also="CT"/>
    <unit code="XPK" also="PK"/>
    <unit code="XRO" also="RO"/>
  </xsl:variable>
  <xsl:key name="unit:spelled" match="unit" use="@code, tokenize(@also)"/>

  <!-- A unit that is not listed stays as it is, in capitals. -->
  <xsl:function name="unit:code" as="xs:string">
    <xsl:param name="unit" as="xs:string?"/>
    <xsl:variable name="spelling" select="upper-case(normalize-space($unit))"/>
    <xsl:sequence select="(key('unit:spelled', $spelling, $unit:known)/@code, $spelling)[1]"/>
  </xsl:function>

  <!-- How many of the second unit make one of the first. 1 if either is missing, and empty if that is not known. -->
  <xsl:function name="unit:factor" as="xs:decimal?">
    <xsl:param name="from" as="xs:string?"/>
    <xsl:param name="to" as="xs:string?"/>
    <xsl:variable name="codes" select="unit:code($from), unit:code($to)"/>
    <xsl:variable name="units" select="$codes ! key('unit:spelled', ., $unit:known)"/>
    <xsl:sequence select="if ($codes = '' or $codes[1] eq $codes[2]) then 1
                          else if ($units[1]/@kind = $units[2]/@kind) then xs:decimal($units[1]/@size) div xs:decimal($units[2]/@size)
                          else ()"/>
  </xsl:function>
</xsl:stylesheet>
