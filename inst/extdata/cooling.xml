<?xml version="1.0"?>
<opsa-mef>
  <label>A made-up cooling plant with two trains</label>
  <define-fault-tree name="cooling">
    <define-gate name="no-cooling">
      <or>
        <basic-event name="tank"/>
        <and><gate name="train-A"/><gate name="train-B"/></and>
        <atleast min="2">
          <basic-event name="sensor-1"/>
          <basic-event name="sensor-2"/>
          <basic-event name="sensor-3"/>
        </atleast>
      </or>
    </define-gate>
    <define-gate name="train-A">
      <or><basic-event name="pump-A"/><gate name="no-power"/></or>
    </define-gate>
    <define-gate name="train-B">
      <or><basic-event name="pump-B"/><gate name="no-power"/></or>
    </define-gate>
    <define-gate name="no-power">
      <and><basic-event name="grid"/><basic-event name="diesel"/></and>
    </define-gate>
    <define-CCF-group name="pumps" model="beta-factor">
      <members><basic-event name="pump-A"/><basic-event name="pump-B"/></members>
      <distribution>
        <exponential><float value="3e-5"/><system-mission-time/></exponential>
      </distribution>
      <factor level="2"><float value="0.1"/></factor>
    </define-CCF-group>
  </define-fault-tree>
  <model-data>
    <define-parameter name="sensor"><float value="0.005"/></define-parameter>
    <define-basic-event name="tank"><float value="1e-5"/></define-basic-event>
    <define-basic-event name="grid"><float value="0.01"/></define-basic-event>
    <define-basic-event name="diesel"><float value="0.03"/></define-basic-event>
    <define-basic-event name="sensor-1"><parameter name="sensor"/></define-basic-event>
    <define-basic-event name="sensor-2"><parameter name="sensor"/></define-basic-event>
    <define-basic-event name="sensor-3"><parameter name="sensor"/></define-basic-event>
  </model-data>
</opsa-mef>
