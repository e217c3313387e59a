<script>import { Viewed } from './viewed';</script>
