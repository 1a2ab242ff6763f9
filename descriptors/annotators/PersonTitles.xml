<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.examples.cas.PersonTitleAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Person Titles</name>
    <description>Finds titles from three lists, and records which list each is from.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>CivilianTitles</name>
        <description>Titles of the kind Civilian. Each is looked for exactly as it is written here.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>MilitaryTitles</name>
        <description>Titles of the kind Military.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>GovernmentTitles</name>
        <description>Titles of the kind Government.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>ContainingAnnotationType</name>
        <description>Search only inside annotations of this type. Leave it empty to search the whole text.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>CivilianTitles</name>
        <value>
          <array>
            <string>Mr.</string>
            <string>Mrs.</string>
            <string>Ms.</string>
            <string>Mx.</string>
            <string>Dr.</string>
            <string>Professor</string>
          </array>
        </value>
      </nameValuePair>
      <nameValuePair>
        <name>MilitaryTitles</name>
        <value>
          <array>
            <string>Admiral</string>
            <string>Captain</string>
            <string>Colonel</string>
            <string>Sergeant</string>
          </array>
        </value>
      </nameValuePair>
      <nameValuePair>
        <name>GovernmentTitles</name>
        <value>
          <array>
            <string>Mayor</string>
            <string>Judge</string>
            <string>Governor</string>
            <string>Senator</string>
          </array>
        </value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <types>
        <typeDescription>
          <name>example.PersonTitle</name>
          <description>A title that goes before a name.</description>
          <supertypeName>uima.tcas.Annotation</supertypeName>
          <features>
            <featureDescription>
              <name>Kind</name>
              <description>The list that the title is from.</description>
              <rangeTypeName>example.PersonTitleKind</rangeTypeName>
            </featureDescription>
          </features>
        </typeDescription>
        <typeDescription>
          <name>example.PersonTitleKind</name>
          <description>The kinds of title.</description>
          <supertypeName>uima.cas.String</supertypeName>
          <allowedValues>
            <value><string>Civilian</string></value>
            <value><string>Military</string></value>
            <value><string>Government</string></value>
          </allowedValues>
        </typeDescription>
      </types>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">example.PersonTitle</type>
        </outputs>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
</analysisEngineDescription>
