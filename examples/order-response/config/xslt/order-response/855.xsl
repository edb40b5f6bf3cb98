<?xml version="1.0" encoding="UTF-8"?>
<!-- An 855 that accepts every line of an 850. edi:from-xml adds the trailers, the control numbers and the envelope's dates. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes">

  <xsl:template match="/X12">
    <xsl:variable name="order" select="Interchange/Group/Transaction"/>
    <X12>
      <!-- Back to the sender, in its own delimiters and version. -->
      <Interchange>
        <xsl:copy-of select="Interchange/@*"/>
        <xsl:for-each select="Interchange/ISA">
          <ISA>
            <ISA05>{ISA07}</ISA05><ISA06>{ISA08}</ISA06><ISA07>{ISA05}</ISA07><ISA08>{ISA06}</ISA08>
            <xsl:copy-of select="ISA12, ISA15"/>
          </ISA>
        </xsl:for-each>
        <Group>
          <xsl:for-each select="Interchange/Group/GS">
            <GS><GS01>PR</GS01><GS02>{GS03}</GS02><GS03>{GS02}</GS03><xsl:copy-of select="GS07, GS08"/></GS>
          </xsl:for-each>
          <Transaction type="855">
            <ST><ST01>855</ST01></ST>
            <xsl:apply-templates mode="answer" select="$order/(BEG | PO1)"/>
            <CTT><CTT01>{count($order/PO1)}</CTT01></CTT>
          </Transaction>
        </Group>
      </Interchange>
    </X12>
  </xsl:template>

  <!-- AD: acknowledged with its lines, and no change. The order's number may have come in parts, such as BEG03 and BEG03.2. -->
  <xsl:template match="BEG" mode="answer">
    <BAK>
      <BAK01>00</BAK01><BAK02>AD</BAK02>
      <xsl:for-each select="*[starts-with(name(), 'BEG03')]">
        <xsl:element name="{replace(name(), 'BEG', 'BAK')}">{.}</xsl:element>
      </xsl:for-each>
      <BAK04>{BEG05}</BAK04><BAK05>{BEG04}</BAK05>
    </BAK>
  </xsl:template>

  <!-- IA: the item is accepted. -->
  <xsl:template match="PO1" mode="answer">
    <PO1><xsl:copy-of select="*"/></PO1>
    <ACK><ACK01>IA</ACK01><ACK02>{PO102}</ACK02><ACK03>{PO103[../PO102]}</ACK03></ACK>
  </xsl:template>
</xsl:stylesheet>
