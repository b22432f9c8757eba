<!-- Written by gemba bake, which may replace it. -->
<scene version="1"><model id="box" src="box.gemba"/><object id="one" model="box"/><object id="two" model="box" position="2 0 0" rotation="0 0 30" scale="1 1 1.5" dynamic="true"/></scene>
