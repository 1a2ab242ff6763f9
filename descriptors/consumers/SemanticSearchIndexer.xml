<?xml version="1.0" encoding="UTF-8"?>
<casConsumerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <implementationName>spanlight:SemanticSearchCasIndexer</implementationName>
  <processingResourceMetaData>
    <name>Semantic Search CAS Indexer</name>
    <description>Builds an index in which words and annotations can be searched together, as in &lt;Meeting&gt;UIMA&lt;/Meeting&gt;.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>IndexBuildSpecification</name>
        <description>A file that says which types are indexed, and how. Leave it empty to index tokens as words and every other annotation as a tag.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>IndexDirectory</name>
        <description>The folder that holds the index. It is made if it is missing.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>CasDirectory</name>
        <description>The folder to which an XMI Writer saves the same documents, so that a hit can be opened with all of its annotations.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <capabilities>
      <capability>
        <inputs/>
        <outputs/>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>false</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </processingResourceMetaData>
</casConsumerDescription>
