<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="tiny">
  <StartDate>2027-03-15</StartDate>
  <EndDate>2027-03-28</EndDate>
  <Skills>
    <Skill>Head</Skill>
    <Skill>Nurse</Skill>
  </Skills>
  <ShiftTypes>
    <Shift ID="E">
      <StartTime>06:30:00</StartTime>
      <EndTime>14:30:00</EndTime>
      <Description>Early</Description>
      <Skills>
        <Skill>Nurse</Skill>
        <Skill>Head</Skill>
      </Skills>
    </Shift>
    <Shift ID="L">
      <StartTime>14:30:00</StartTime>
      <EndTime>22:30:00</EndTime>
      <Description>Late</Description>
      <Skills>
        <Skill>Nurse</Skill>
      </Skills>
    </Shift>
  </ShiftTypes>
  <Patterns>
    <Pattern ID="0" weight="6">
      <PatternEntries>
        <PatternEntry index="0"><ShiftType>L</ShiftType><Day>Any</Day></PatternEntry>
        <PatternEntry index="1"><ShiftType>E</ShiftType><Day>Any</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
    <Pattern ID="1" weight="1">
      <PatternEntries>
        <PatternEntry index="0"><ShiftType>None</ShiftType><Day>Friday</Day></PatternEntry>
        <PatternEntry index="1"><ShiftType>Any</ShiftType><Day>Saturday</Day></PatternEntry>
        <PatternEntry index="2"><ShiftType>Any</ShiftType><Day>Sunday</Day></PatternEntry>
      </PatternEntries>
    </Pattern>
  </Patterns>
  <Contracts>
    <Contract ID="0">
      <Description>full</Description>
      <SingleAssignmentPerDay weight="1">true</SingleAssignmentPerDay>
      <WeekendDefinition>SaturdaySunday</WeekendDefinition>
      <MaxNumAssignments on="1" weight="2">4</MaxNumAssignments>
      <MinNumAssignments on="1" weight="1">3</MinNumAssignments>
      <MaxConsecutiveWorkingDays on="1" weight="3">2</MaxConsecutiveWorkingDays>
      <MinConsecutiveWorkingDays on="1" weight="1">2</MinConsecutiveWorkingDays>
      <MaxConsecutiveFreeDays on="1" weight="1">5</MaxConsecutiveFreeDays>
      <MinConsecutiveFreeDays on="1" weight="1">2</MinConsecutiveFreeDays>
      <MaxConsecutiveWorkingWeekends on="1" weight="4">1</MaxConsecutiveWorkingWeekends>
      <CompleteWeekends weight="5">true</CompleteWeekends>
      <IdenticalShiftTypesDuringWeekend weight="1">true</IdenticalShiftTypesDuringWeekend>
      <AlternativeSkillCategory weight="7">true</AlternativeSkillCategory>
      <UnwantedPatterns>
        <Pattern>0</Pattern>
        <Pattern>1</Pattern>
      </UnwantedPatterns>
    </Contract>
  </Contracts>
  <Employees>
    <Employee ID="0">
      <ContractID>0</ContractID>
      <Name>First</Name>
      <Skills>
        <Skill>Nurse</Skill>
        <Skill>Head</Skill>
      </Skills>
    </Employee>
    <Employee ID="1">
      <ContractID>0</ContractID>
      <Name>Second</Name>
      <Skills>
        <Skill>Nurse</Skill>
      </Skills>
    </Employee>
    <Employee ID="2">
      <ContractID>0</ContractID>
      <Name>Third</Name>
      <Skills>
        <Skill>Nurse</Skill>
      </Skills>
    </Employee>
  </Employees>
  <CoverRequirements>
    <DayOfWeekCover>
      <Day>Monday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Tuesday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>0</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Wednesday</Day>
      <Cover><Shift>E</Shift><Preferred>0</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>0</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Thursday</Day>
      <Cover><Shift>E</Shift><Preferred>0</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>0</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Friday</Day>
      <Cover><Shift>E</Shift><Preferred>0</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>2</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Saturday</Day>
      <Cover><Shift>E</Shift><Preferred>0</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>1</Preferred></Cover>
    </DayOfWeekCover>
    <DayOfWeekCover>
      <Day>Sunday</Day>
      <Cover><Shift>E</Shift><Preferred>1</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>0</Preferred></Cover>
    </DayOfWeekCover>
    <DateSpecificCover>
      <Date>2027-03-28</Date>
      <Cover><Shift>E</Shift><Preferred>0</Preferred></Cover>
      <Cover><Shift>L</Shift><Preferred>0</Preferred></Cover>
    </DateSpecificCover>
  </CoverRequirements>
  <DayOffRequests>
    <DayOff weight="3"><EmployeeID>0</EmployeeID><Date>2027-03-16</Date></DayOff>
  </DayOffRequests>
  <ShiftOffRequests>
    <ShiftOff weight="2"><ShiftTypeID>L</ShiftTypeID><EmployeeID>1</EmployeeID><Date>2027-03-19</Date></ShiftOff>
  </ShiftOffRequests>
</SchedulingPeriod>
