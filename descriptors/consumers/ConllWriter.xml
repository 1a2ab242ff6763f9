<?xml version="1.0" encoding="UTF-8"?>
<casConsumerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <implementationName>spanlight:ConllWriter</implementationName>
  <processingResourceMetaData>
    <name>CoNLL Writer</name>
    <description>Writes a line for each token with its BIO tag, for all documents, in one file for training a tagger.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>OutputFile</name>
        <description>The file to write, such as annotations.conll. It is replaced if it exists.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Types</name>
        <description>The annotation types to write, with their subtypes. Leave it empty for all but tokens, sentences and what describes the whole document.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>TokenType</name>
        <description>The type of the tokens. An earlier step must make them.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>SentenceType</name>
        <description>The type of the sentences. Leave it empty to write each document as one sentence.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>LabelFeature</name>
        <description>A feature whose value is the label. Without it, the label is the type's short name.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>TokenType</name>
        <value><string>Token</string></value>
      </nameValuePair>
      <nameValuePair>
        <name>SentenceType</name>
        <value><string>Sentence</string></value>
      </nameValuePair>
    </configurationParameterSettings>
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
