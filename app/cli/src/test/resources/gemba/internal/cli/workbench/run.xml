<run name="shift" start="2027-03-01T06:00:00"/>
<status id="lathe" value="working" time="0"/>
<status id="mill" value="idle"/>
<parameter id="lathe" name="feed" value="4" min="1" max="9" unit="mm"/>
<move id="agv" to="9 -3 0" duration="100"/>
<insert id="p1" model="part" in="queue" time="10"/>
<insert id="p2" model="part" in="queue" time="20"/>
<status id="mill" value="working" time="30"/>
<status id="far-saw" value="broken" time="40"/>
<significance id="far-saw" value="0.9"/>
<delete id="p1" time="70"/>
<status id="mill" value="blocked" time="80"/>
<significance id="mill" value="0.5" time="90"/>
<clock time="100"/>
