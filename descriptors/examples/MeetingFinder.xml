<?xml version="1.0" encoding="UTF-8"?>
<cpeDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <!--
    Finds the meetings and the people in the sample documents, saves the results, and indexes them for search.
    The folders below are relative to the working folder. The workbench puts your own data folder in their place.
  -->
  <collectionReader>
    <collectionIterator>
      <descriptor>
        <import location="../readers/FileSystemReader.xml"/>
      </descriptor>
      <configurationParameterSettings>
        <nameValuePair>
          <name>InputDirectory</name>
          <value><string>assets/samples</string></value>
        </nameValuePair>
      </configurationParameterSettings>
    </collectionIterator>
  </collectionReader>
  <casProcessors casPoolSize="4" processingUnitThreadCount="2" dropCasOnException="true">
    <casProcessor deployment="integrated" name="Tokens and Sentences">
      <descriptor>
        <import location="../annotators/TokensAndSentences.xml"/>
      </descriptor>
      <deploymentParameters/>
      <errorHandling>
        <errorRateThreshold action="terminate" value="100/1000"/>
        <maxConsecutiveRestarts action="terminate" value="30"/>
        <timeout max="100000"/>
      </errorHandling>
      <checkpoint batch="10000"/>
    </casProcessor>
    <casProcessor deployment="integrated" name="Meeting Detector">
      <descriptor>
        <import location="../annotators/MeetingDetector.xml"/>
      </descriptor>
      <deploymentParameters/>
      <errorHandling>
        <errorRateThreshold action="terminate" value="100/1000"/>
        <maxConsecutiveRestarts action="terminate" value="30"/>
        <timeout max="100000"/>
      </errorHandling>
      <checkpoint batch="10000"/>
    </casProcessor>
    <casProcessor deployment="integrated" name="People">
      <descriptor>
        <import location="../annotators/People.xml"/>
      </descriptor>
      <deploymentParameters/>
      <errorHandling>
        <errorRateThreshold action="terminate" value="100/1000"/>
        <maxConsecutiveRestarts action="terminate" value="30"/>
        <timeout max="100000"/>
      </errorHandling>
      <checkpoint batch="10000"/>
    </casProcessor>
    <casProcessor deployment="integrated" name="XMI Writer">
      <descriptor>
        <import location="../consumers/XmiWriter.xml"/>
      </descriptor>
      <configurationParameterSettings>
        <nameValuePair>
          <name>OutputDirectory</name>
          <value><string>results/documents</string></value>
        </nameValuePair>
      </configurationParameterSettings>
      <deploymentParameters/>
      <errorHandling>
        <errorRateThreshold action="terminate" value="100/1000"/>
        <maxConsecutiveRestarts action="terminate" value="30"/>
        <timeout max="100000"/>
      </errorHandling>
      <checkpoint batch="10000"/>
    </casProcessor>
    <casProcessor deployment="integrated" name="Semantic Search CAS Indexer">
      <descriptor>
        <import location="../consumers/SemanticSearchIndexer.xml"/>
      </descriptor>
      <configurationParameterSettings>
        <nameValuePair>
          <name>IndexBuildSpecification</name>
          <value><string>examples/MeetingIndexSpec.xml</string></value>
        </nameValuePair>
        <nameValuePair>
          <name>IndexDirectory</name>
          <value><string>results/index</string></value>
        </nameValuePair>
        <nameValuePair>
          <name>CasDirectory</name>
          <value><string>results/documents</string></value>
        </nameValuePair>
      </configurationParameterSettings>
      <deploymentParameters/>
      <errorHandling>
        <errorRateThreshold action="terminate" value="100/1000"/>
        <maxConsecutiveRestarts action="terminate" value="30"/>
        <timeout max="100000"/>
      </errorHandling>
      <checkpoint batch="10000"/>
    </casProcessor>
  </casProcessors>
  <cpeConfig>
    <numToProcess>-1</numToProcess>
    <deployAs>immediate</deployAs>
    <checkpoint file="" time="300000"/>
    <timerImpl/>
  </cpeConfig>
</cpeDescription>
