<?xml version="1.0" encoding="UTF-8"?>
<typeSystemDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <name>Meeting types</name>
  <description>Rooms, dates, times, meetings and acronyms, under the names that the UIMA tutorial gives them.</description>
  <version>1.0</version>
  <vendor>Spanlight</vendor>
  <types>
    <typeDescription>
      <name>org.apache.uima.tutorial.RoomNumber</name>
      <description>The number of a room.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>building</name>
          <description>The building that the form of the number points to.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.DateTimeAnnot</name>
      <description>A date or a time of day.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>shortDateString</name>
          <description>The date as month/day/year, where it can be worked out. A time of day falls on 1/1/70.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.DateAnnot</name>
      <description>A date.</description>
      <supertypeName>org.apache.uima.tutorial.DateTimeAnnot</supertypeName>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.TimeAnnot</name>
      <description>A time of day.</description>
      <supertypeName>org.apache.uima.tutorial.DateTimeAnnot</supertypeName>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.Meeting</name>
      <description>A room, a date and two times that stand close together.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>room</name>
          <description>Where it is held.</description>
          <rangeTypeName>org.apache.uima.tutorial.RoomNumber</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>date</name>
          <description>The day on which it is held.</description>
          <rangeTypeName>org.apache.uima.tutorial.DateAnnot</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>startTime</name>
          <description>The first of the two times.</description>
          <rangeTypeName>org.apache.uima.tutorial.TimeAnnot</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>endTime</name>
          <description>The second of the two times.</description>
          <rangeTypeName>org.apache.uima.tutorial.TimeAnnot</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.UimaMeeting</name>
      <description>A meeting with a UIMA term in it or near it.</description>
      <supertypeName>org.apache.uima.tutorial.Meeting</supertypeName>
    </typeDescription>
    <typeDescription>
      <name>org.apache.uima.tutorial.UimaAcronym</name>
      <description>An acronym from the table of UIMA terms.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>expandedForm</name>
          <description>What the letters stand for.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
  </types>
</typeSystemDescription>
