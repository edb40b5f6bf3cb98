<?xml version="1.0" encoding="UTF-8"?>
<!-- UBL 2.x and Peppol orders. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
                xmlns:ubl="urn:oasis:names:specification:ubl:schema:xsd:Order-2"
                xmlns:cac="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"
                xmlns:cbc="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2">
  <xsl:import href="../canonical-order.xsl"/>

  <xsl:template match="/ubl:Order">
    <xsl:variable name="lines" select="cac:OrderLine/cac:LineItem"/>
    <xsl:variable name="ofPrices" select="$lines/(cac:Price/cbc:PriceAmount, cbc:LineExtensionAmount)[1]/@currencyID"/>
    <xsl:if test="empty($lines)">
      <xsl:message terminate="yes">This UBL order has no cac:OrderLine with a cac:LineItem. Check its namespaces.</xsl:message>
    </xsl:if>
    <xsl:call-template name="order">
      <xsl:with-param name="number" select="cbc:ID"/>
      <xsl:with-param name="date" select="cbc:IssueDate"/>
      <xsl:with-param name="currencies"
                      select="if ($ofPrices) then $ofPrices else (cbc:DocumentCurrencyCode, (.//@currencyID)[1])[1]"/>
      <xsl:with-param name="addresses" as="element()*">
        <xsl:apply-templates mode="address" select="(cac:Delivery/(cac:DeliveryAddress, cac:DeliveryLocation/cac:Address))[1]">
          <xsl:with-param name="type" select="'Shipping'"/>
          <xsl:with-param name="party" select="cac:Delivery/cac:DeliveryParty"/>
        </xsl:apply-templates>
        <xsl:apply-templates mode="address" select="cac:BuyerCustomerParty/cac:Party/cac:PostalAddress">
          <xsl:with-param name="type" select="'Billing'"/>
          <xsl:with-param name="party" select="cac:BuyerCustomerParty/cac:Party"/>
        </xsl:apply-templates>
      </xsl:with-param>
      <xsl:with-param name="items" as="element()*">
        <xsl:for-each select="$lines">
          <xsl:call-template name="item">
            <xsl:with-param name="part" select="cac:Item/cac:SellersItemIdentification/cbc:ID"/>
            <xsl:with-param name="name" select="(cac:Item/cbc:Name, cac:Item/cbc:Description)[1]"/>
            <xsl:with-param name="quantity" select="cbc:Quantity"/>
            <xsl:with-param name="price" select="cac:Price/cbc:PriceAmount"/>
            <xsl:with-param name="per"
                            select="xs:decimal((cac:Price/cbc:BaseQuantity, 1)[1]) div xs:decimal((cac:Price/cbc:OrderableUnitFactorRate, 1)[1])"/>
            <xsl:with-param name="amount" select="cbc:LineExtensionAmount"/>
          </xsl:call-template>
        </xsl:for-each>
      </xsl:with-param>
    </xsl:call-template>
  </xsl:template>

  <xsl:template match="*" mode="address">
    <xsl:param name="type"/>
    <xsl:param name="party"/>
    <xsl:call-template name="address">
      <xsl:with-param name="type" select="$type"/>
      <xsl:with-param name="name" select="$party/cac:PartyName/cbc:Name, $party/cac:PartyLegalEntity/cbc:RegistrationName"/>
      <xsl:with-param name="street"
                      select="string-join((cbc:BuildingNumber, cbc:StreetName), ' '), cbc:AdditionalStreetName, cac:AddressLine/cbc:Line"/>
      <xsl:with-param name="city" select="cbc:CityName"/>
      <xsl:with-param name="state" select="cbc:CountrySubentity"/>
      <xsl:with-param name="zip" select="cbc:PostalZone"/>
      <xsl:with-param name="country" select="cac:Country/cbc:IdentificationCode"/>
    </xsl:call-template>
  </xsl:template>
</xsl:stylesheet>
