<?xml version="1.0" encoding="UTF-8"?>
<collectionReaderDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <implementationName>spanlight:FolderReader</implementationName>
  <processingResourceMetaData>
    <name>Folder Reader</name>
    <description>Reads a folder of plain text, Markdown, HTML, XML, e-mail, PDF, Word, PowerPoint, OpenDocument and RTF files, and each row of CSV, TSV and JSON files.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>InputDirectory</name>
        <description>The folder that holds the documents, or a single file. The folders inside it are read too.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Include</name>
        <description>Read only the files that fit one of these patterns, such as *.pdf or 2024/**.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Exclude</name>
        <description>Leave out the files and folders that fit one of these patterns, such as drafts or *.log.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>TextColumn</name>
        <description>The column of a CSV, TSV or JSON file that holds the text. Of several, the first that a table has is taken. Leave it empty to have it guessed.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>HasHeader</name>
        <description>The first row of a CSV or TSV file names the columns. If not, they are called column 1, column 2 and so on.</description>
        <type>Boolean</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Format</name>
        <description>Read every file as text, markdown, html, xml, eml, pdf, docx, pptx, odt, rtf, csv, tsv, json or jsonl. Leave it empty to go by each file's extension.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Language</name>
        <description>The language of the documents, such as en or de-CH. Some annotators work only on languages that they know.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Encoding</name>
        <description>The encoding of the files that do not state their own, such as UTF-8 or windows-1252. Leave it empty to have it detected for each file.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>ExcludeDirectories</name>
        <description>Folders to leave out, such as an output folder that lies inside the input folder.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>AddSourceInformation</name>
        <description>Record the address and size of each file in a SourceDocumentInformation annotation.</description>
        <type>Boolean</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>HasHeader</name>
        <value><boolean>true</boolean></value>
      </nameValuePair>
      <nameValuePair>
        <name>Language</name>
        <value><string>en</string></value>
      </nameValuePair>
      <nameValuePair>
        <name>AddSourceInformation</name>
        <value><boolean>true</boolean></value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <imports>
        <import location="../org/apache/uima/examples/SourceDocumentInformation.xml"/>
        <import location="../types/Field.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">org.apache.uima.examples.SourceDocumentInformation</type>
          <type allAnnotatorFeatures="true">spanlight.Field</type>
        </outputs>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>false</multipleDeploymentAllowed>
      <outputsNewCASes>true</outputsNewCASes>
    </operationalProperties>
  </processingResourceMetaData>
</collectionReaderDescription>
