<?xml version="1.0" encoding="UTF-8"?>
<!--
  UBL documents that change or cancel an order. They have a file of their own so that they are parked, and never booked as new,
  in a home that keeps an older ubl.xsl.
-->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xmlns:ubl="urn:oasis:names:specification:ubl:schema:xsd:Order-2"
                xmlns:change="urn:oasis:names:specification:ubl:schema:xsd:OrderChange-2"
                xmlns:cancellation="urn:oasis:names:specification:ubl:schema:xsd:OrderCancellation-2"
                xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2" expand-text="yes">
  <xsl:import href="ubl.xsl"/>

  <xsl:template match="/change:OrderChange">
    <xsl:call-template name="change"/>
  </xsl:template>

  <xsl:template match="/cancellation:OrderCancellation">
    <xsl:call-template name="change">
      <xsl:with-param name="purpose" select="'cancellation'"/>
    </xsl:call-template>
  </xsl:template>

  <!--
    Italy's NSO refers to an order as number#date#buyer#Revised. Modified, Accepted and Declined answer the seller's response to
    an order, and are no new order either. ubl.xsl leaves out what this matches.
  -->
  <xsl:template match="/ubl:Order[cac:OrderDocumentReference/(cbc:ID, cbc:DocumentType)
                                  [matches(., '(^|#)\s*(Revised|Cancell?ed|Modified|Accepted|Declined)\s*$', 'i')]]">
    <xsl:variable name="references" select="cac:OrderDocumentReference[not(matches(cbc:ID, '#(Connected|Invoice)\s*$', 'i'))]"/>
    <xsl:call-template name="change">
      <xsl:with-param name="purpose" select="if ($references/*[matches(., '(^|#)\s*Cancell?ed\s*$', 'i')]) then 'cancellation' else 'change'"/>
      <xsl:with-param name="orders" select="$references/cbc:ID ! replace(., '(#[^#]*#[^#]*)?#\s*[A-Za-z]+\s*$', '')"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template name="change">
    <xsl:param name="purpose" select="'change'"/>
    <xsl:param name="orders" select="cac:OrderReference/cbc:ID"/>
    <xsl:variable name="changes" select="distinct-values($orders ! normalize-space()[.])"/>
    <xsl:if test="count($changes) ne 1">
      <xsl:message terminate="yes"><cause title="It does not say which order it changes."/>This {$purpose} must name one order, and names {(string-join($changes, ' and ')[.], 'none')[1]}. Deal with it by hand, then discard it.</xsl:message>
    </xsl:if>
    <xsl:variable name="order">
      <xsl:apply-templates select="." mode="order">
        <xsl:with-param name="purpose" select="$purpose"/>
        <xsl:with-param name="changes" select="$changes"/>
      </xsl:apply-templates>
    </xsl:variable>
    <xsl:if test="not($order/PurchaseOrder/@Purpose)">
      <xsl:message terminate="yes"><cause title="It changes or cancels an order."/>This is a {$purpose} of order {$changes}, and this home's ubl.xsl reads none. See "waybill upgrade", or deal with it by hand.</xsl:message>
    </xsl:if>
    <xsl:sequence select="$order/*"/>
  </xsl:template>
</xsl:stylesheet>
