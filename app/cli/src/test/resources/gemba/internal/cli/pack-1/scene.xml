<!-- Written by gemba bake, which may replace it. -->
<scene version="1">
  <model id="box" src="box.gemba"/>
  <object id="one" model="box"/>
  <object id="two" model="box" position="2.0 0.0 0.0" rotation="0.0 -0.0 29.999999999999993" scale="1.0 1.0 1.5" dynamic="true"/>
</scene>
