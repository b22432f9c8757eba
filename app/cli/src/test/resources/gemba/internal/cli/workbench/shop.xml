<scene version="1">
  <!-- A comment that must survive. -->
  <model id="machine" shape="machine"/>
  <model id="vehicle" shape="vehicle"/>
  <model id="rack" shape="rack"/>
  <model id="part" shape="box" size="0.4"/>
  <object id="lathe" model="machine" position="0 0 0" label="旋盤 一"/>
  <object id="mill" model="machine" position="6 0 0" label="Fräse é"/>
  <object id="far-saw" model="machine" position="30 2 0"/>
  <object id="rack" model="rack" position="11 0 0" rotation="0 0 90"/>
  <object id="agv" model="vehicle" position="-4 -3 0"/>
  <queue id="queue" position="3.5 -1.5 0" label="Queue"/>
</scene>
