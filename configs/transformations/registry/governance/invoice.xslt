<xsl:stylesheet version="2.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="currency"/>
  <xsl:template match="/order">
    <invoice currency="{$currency}">
      <xsl:for-each-group select="line" group-by="@item">
        <item name="{@item}"><xsl:value-of select="sum(current-group()/(@count * @price))"/></item>
      </xsl:for-each-group>
    </invoice>
  </xsl:template>
</xsl:stylesheet>
